# shellcheck shell=bash
# Installs what is missing, into a cache of its own. The scripts source this; only rustup and Node must exist.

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
  local sudo=()
  [ "$(id -u)" = 0 ] || sudo=(sudo)
  has apt-get || fail "please install these first: $*"
  "${sudo[@]}" apt-get update -qq
  "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >/dev/null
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
  has trunk || cargo install trunk --version "$TRUNK_RELEASE" --locked --debug --root "$TOOLS/cargo"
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

# Sets CHROMIUM, unless it is set already.
need_chromium() {
  [ -n "${CHROMIUM:-}" ] || has chromium || has google-chrome || install_packages chromium fonts-inter fonts-stix
  CHROMIUM=${CHROMIUM:-$(command -v chromium || command -v google-chrome)}
  export CHROMIUM
}

need_browsers() {
  need_chromium
  has chromedriver || install_packages chromium-driver
  [ -n "${FIREFOX:-}" ] || has firefox-esr || has firefox || install_packages firefox-esr
  FIREFOX=${FIREFOX:-$(command -v firefox-esr || command -v firefox)}
  CHROMEDRIVER=$(command -v chromedriver)
  export FIREFOX CHROMEDRIVER
}
