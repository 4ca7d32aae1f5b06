# shellcheck shell=bash
# Installs what is missing, into a cache of its own. The scripts source this; only rustup and Node must exist.
# All scripts keep to bash 3.2, which macOS has. Under `set -u`, it refuses to expand an empty array.

cd "$(dirname "${BASH_SOURCE[0]}")/../.." || exit
TOOLS="${XDG_CACHE_HOME:-$HOME/.cache}/kansa-waves"
export PATH="$TOOLS/cargo/bin:$PATH:$HOME/.cargo/bin:$TOOLS/trunk/bin"
# Trunk accepts only true or false here.
if [ -n "${NO_COLOR:-}" ]; then export NO_COLOR=true; else unset NO_COLOR; fi

TRUNK_RELEASE=0.21.14
BINDGEN_RELEASE=$(sed -n 's/^wasm-bindgen = "=\(.*\)"/\1/p' crate/web/Cargo.toml)

has() { command -v "$1" >/dev/null; }

fail() {
  echo "error: $*" >&2
  exit 1
}

# Installs Debian packages, or says which to install on another system.
install_packages() {
  local as_root=(env DEBIAN_FRONTEND=noninteractive)
  [ "$(id -u)" = 0 ] || as_root=(sudo "${as_root[@]}")
  has apt-get || fail "please install these first: $*"
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}

# The libdeflate in Trunk's lock file names an AVX-512 target that GCC 16 has dropped, so that code is left out:
# https://github.com/trunk-rs/trunk/issues/1080. Whatever else fails, newer dependencies may mend.
build_trunk() {
  local install=(cargo install trunk --version "$TRUNK_RELEASE" --debug --root "$TOOLS/cargo")
  local without=-DLIBDEFLATE_ASSEMBLER_DOES_NOT_SUPPORT
  CFLAGS="${CFLAGS:-} ${without}_AVX512VNNI ${without}_VPCLMULQDQ" "${install[@]}" --locked || "${install[@]}" ||
    fail "Trunk does not build here; install release $TRUNK_RELEASE from https://github.com/trunk-rs/trunk/releases"
}

need_build_tools() {
  has rustup || fail "Rust is missing; get it from https://rustup.rs"
  has npm || fail "Node 20 or later is missing; get it from https://nodejs.org"
  rustup target list --installed | grep -x wasm32-unknown-unknown >/dev/null || rustup target add wasm32-unknown-unknown
  if [ "$(wasm-bindgen --version 2>/dev/null)" != "wasm-bindgen $BINDGEN_RELEASE" ]; then
    cargo install wasm-bindgen-cli --version "$BINDGEN_RELEASE" --locked --debug --force --root "$TOOLS/cargo"
  fi
  if ! has trunk && has micromamba; then
    micromamba create --yes --quiet --prefix "$TOOLS/trunk" --channel conda-forge "trunk=$TRUNK_RELEASE" || true
  fi
  has trunk || build_trunk
  [ node_modules/.package-lock.json -nt package-lock.json ] || npm ci --no-audit --no-fund
}

need_python_tools() {
  if ! cmp -s scripts/requirements.txt "$TOOLS/venv/requirements.txt"; then
    python3 -m venv "$TOOLS/venv" || { install_packages python3-venv && python3 -m venv "$TOOLS/venv"; }
    "$TOOLS/venv/bin/pip" install --quiet --disable-pip-version-check --requirement scripts/requirements.txt
    cp scripts/requirements.txt "$TOOLS/venv/"
  fi
  export PATH="$TOOLS/venv/bin:$PATH"
}

# Prints the path of the first of these that exists: a command, or a program inside an application of macOS.
find_program() {
  local name path
  for name in "$@"; do
    for path in "$(command -v "$name")" {"$HOME",}"/Applications/$name"; do
      if [ -x "$path" ]; then echo "$path" && return; fi
    done
  done
  return 1
}

find_chromium() {
  find_program chromium google-chrome chromium-browser \
    "Google Chrome.app/Contents/MacOS/Google Chrome" Chromium.app/Contents/MacOS/Chromium
}

find_firefox() { find_program firefox-esr firefox Firefox.app/Contents/MacOS/firefox; }

# Sets CHROMIUM, unless it is set already.
need_chromium() {
  [ -n "${CHROMIUM:-}" ] || find_chromium >/dev/null || install_packages chromium fonts-inter fonts-stix
  CHROMIUM=${CHROMIUM:-$(find_chromium)}
  export CHROMIUM
}

# Chromium's headless shell opens a page with half the work, since it builds no window around it.
prefer_headless_shell() {
  [ -z "${CHROMIUM:-}" ] && has apt-get || return 0
  need_chromium
  has chromium-headless-shell || (install_packages chromium-headless-shell) || return 0
  CHROMIUM=$(command -v chromium-headless-shell)
}

need_browsers() {
  prefer_headless_shell
  need_chromium
  [ -n "${CHROMEDRIVER:-}" ] || has chromedriver || has apt-get || fail "please install the chromedriver of your Chrome first"
  [ -n "${CHROMEDRIVER:-}" ] || has chromedriver || install_packages chromium-driver
  [ -n "${FIREFOX:-}" ] || find_firefox >/dev/null || install_packages firefox-esr
  FIREFOX=${FIREFOX:-$(find_firefox)}
  CHROMEDRIVER=${CHROMEDRIVER:-$(command -v chromedriver)}
  export FIREFOX CHROMEDRIVER
  # Without apt, the tests in WebKit are skipped, and say so.
  if has apt-get && ! { has WebKitWebDriver && has Xvfb; }; then install_packages webkit2gtk-driver xvfb; fi
}
