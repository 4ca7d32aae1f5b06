// scripts/lib/tools.sh on other people's computers, made of a bare PATH and stand-ins for their programs.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { test } from "node:test";

const pathOf = (name) => spawnSync("sh", ["-c", `command -v ${name}`], { encoding: "utf8" }).stdout.trim();

/** Runs a command in a home that holds only these shell scripts. */
function inHome(t, programs, command) {
  const home = mkdtempSync(join(tmpdir(), "kansa-"));
  t.after(() => rmSync(home, { recursive: true }));
  for (const [path, script] of Object.entries(programs)) {
    mkdirSync(dirname(join(home, path)), { recursive: true });
    writeFileSync(join(home, path), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  }
  for (const name of ["dirname", "sed", "id"]) symlinkSync(pathOf(name), join(home, "bin", name));
  const script = `set -euo pipefail; source scripts/lib/tools.sh; ${command}`;
  const env = { HOME: home, PATH: join(home, "bin") };
  const { status, stdout, stderr } = spawnSync(pathOf("bash"), ["-c", script], { env, encoding: "utf8" });
  return { status, stderr, lines: stdout.replaceAll(home, "~").trim().split("\n") };
}

test("Chrome and Firefox are found among the applications of macOS", (t) => {
  const browsers = [
    "Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "Applications/Firefox.app/Contents/MacOS/firefox",
  ];
  const programs = Object.fromEntries([...browsers, "bin/chromedriver"].map((path) => [path, ""]));
  const { lines, stderr } = inHome(t, programs, 'need_browsers; echo "$CHROMIUM"; echo "$FIREFOX"');
  assert.deepEqual(
    lines,
    browsers.map((path) => `~/${path}`),
    stderr,
  );
});

test("Trunk is built without its lock file only if that fails, and else the script says where to get it", (t) => {
  const build = (outcome) => inHome(t, { "bin/cargo": `echo "$*"; ${outcome}` }, "build_trunk");
  const locks = ({ status, lines }) => [status, ...lines.map((line) => line.includes("--locked"))];
  assert.deepEqual(locks(build("exit 0")), [0, true]);
  assert.deepEqual(locks(build('case "$*" in *--locked*) exit 1;; esac')), [0, true, false]);
  assert.match(build("exit 1").stderr, /install release [\d.]+ from https:/);
});
