import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, existsSync, openSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname } from "node:path";
import { test } from "node:test";
import { kansa, useFolder } from "./support.js";

const file = useFolder();
const runsOf = (...parameters) => JSON.parse(kansa("run", ...parameters, "--json").stdout).runs;
const blocks = (page, language) =>
  [...readFileSync(page, "utf8").matchAll(new RegExp(`\`\`\`${language}\\n(.*?)\`\`\``, "gs"))].map(
    (match) => match[1],
  );

test("a preset, its file and its link give the same summary", () => {
  const scene = ["standing-string", "--set", "time.end=0,25"];
  const { status, stdout, stderr } = kansa("run", ...scene, "--probe=0.5", "--probe", "1/6", "--json");
  const summary = JSON.parse(stdout);
  assert.deepEqual(
    [status, stderr, Object.keys(summary).sort()],
    [
      0,
      "",
      [
        "centres",
        "check_seconds",
        "notes",
        "runs",
        "setup_seconds",
        "step_seconds",
        "warning_kinds",
        "warnings",
      ],
    ],
  );
  summary.runs[0].probes.forEach((u, i) => assert.ok(Math.abs(u - Math.SQRT1_2 / (i + 1)) < 1e-4));
  const saved = file(
    "s#1.toml",
    Buffer.from(`\ufeff${kansa("scene", ...scene).stdout.replaceAll("\n", "\r\n")}`, "utf16le"),
  );
  for (const source of [saved, `${kansa("link", ...scene).stdout.trim()}).`])
    assert.deepEqual(runsOf(source, "--probe=0.5", "--probe=1/6"), summary.runs);
});

test("bad input exits with 2 and a failed run with 1, with messages on standard error", () => {
  const cases = [
    [["run", "pde5"], /no preset.*nearest/],
    [["run", "missing.toml"], /cannot read missing.toml/],
    [["run", "kink", "--set", "time.step"], /KEY=VALUE/],
    [["run", "kink", "--set", "space.centres=1,000"], /1000 or 1.000/],
    [["run", "pde1", "--set", "space.shape=1e-3"], /too flat.*--set space.shape=5/s],
    [["run", "drum", "--probe=2,0"], /outside the domain/],
    [["run", "standing-string", "--centres", file("c.csv", "0\n0.5\n0.5\n1")], /rows 2 and 3/],
    [["link", file("large.toml", "#".repeat(3e6))], /limit of 2 MB/],
    [["study", "kink"], /what to sweep/],
  ];
  for (const [parameters, message] of cases) {
    const { status, stdout, stderr } = kansa(...parameters);
    assert.deepEqual([status, stdout], [2, ""]);
    assert.match(stderr, message);
  }
  const { status, stdout, stderr } = kansa("run", "blow-up", "--set", "time.end=3", "--json");
  assert.ok(status === 1 && /blows up/.test(stderr) && JSON.parse(stdout).runs[0].time < 2);
});

test("a driven run reports the gap in its ledger, and calls no work a drift", () => {
  const { stdout } = kansa("run", "driven-string", "--set", "time.end=1");
  assert.ok(/gap in the ledger/.test(stdout) && !/largest drift/.test(stdout), stdout);
});

const SHORT_RUN = ["run", "standing-string", "--set", "time.end=0.2"];

test("a write that fails leaves the old file whole, and nothing beside it", () => {
  const study = ["study", "standing-string", "--set", "time.end=0.2", "--sweep", "step"];
  for (const command of [
    [...SHORT_RUN, "--save"],
    [...SHORT_RUN, "--svg"],
    [...study, "--csv"],
  ]) {
    const path = file("old", "what was there");
    const before = readdirSync(dirname(path));
    // A limit on the size of files fails a write as a full disk does.
    const limited = ["-c", 'trap "" XFSZ; ulimit -f 0; exec target/debug/kansa "$@"', "sh"];
    const { status, stderr } = spawnSync("sh", [...limited, ...command, path], { encoding: "utf8" });
    assert.match(stderr, /cannot write/);
    assert.deepEqual(
      [status, readFileSync(path, "utf8"), readdirSync(dirname(path))],
      [2, "what was there", before],
    );
  }
});

test("an output never overwrites the scene, the centres or another output", () => {
  const text = kansa("scene", "standing-string").stdout;
  const points = Array.from({ length: 23 }, (_, i) => (i - 1) / 20).join("\n");
  const [scene, centres, output] = [file("own.toml", text), file("own.csv", points), file("out", "old")];
  const link = `${scene}.link`;
  symlinkSync(scene, link);
  for (const [options, message] of [
    [["--save", scene], /overwrite the scene/],
    [["--svg", link], /overwrite the scene/],
    [["--centres", centres, "--save", centres], /overwrite the centres/],
    [["--save", output, "--svg", `${dirname(output)}/./out`], /overwrite what --s(ave|vg) writes/],
    [["--save", `${output}.new`, "--svg", `${output}.new`], /overwrite what --s(ave|vg) writes/],
  ]) {
    const { status, stdout, stderr } = kansa("run", scene, ...options);
    assert.match(stderr, message);
    assert.deepEqual([status, stdout], [2, ""]);
  }
  assert.deepEqual(
    [scene, centres, output].map((path) => readFileSync(path, "utf8")),
    [text, points, "old"],
  );
  assert.ok(!existsSync(`${output}.new`));
});

const SHORT_SWEEP = ["study", "standing-string", "--set", "time.end=0.2", "--sweep", "step", "--values"];
const BLOW_UP = ["blow-up", "--set", "time.end=3", "--set", "solver.check=false"];
/** Commands, each with its exit status when all can be written. */
const WRITERS = [
  [["presets"], 0],
  [["--help"], 0],
  [["--version"], 0],
  [["scene", "kink"], 0],
  [["link", "kink"], 0],
  [["run", "standing-string", "--json"], 0],
  [[...SHORT_SWEEP, "0.004,0.002"], 0],
  [["run", ...BLOW_UP], 1],
  [["run", "pde5"], 2],
  [["walk"], 2],
];

test("a reader that has gone leaves the exit status as it is", async () => {
  for (const [parameters, expected] of WRITERS) {
    const child = spawn("target/debug/kansa", parameters);
    child.stdout.destroy();
    child.stderr.destroy();
    assert.deepEqual(await once(child, "exit"), [expected, null], parameters.join(" "));
  }
});

test("a full output is no success", { skip: !existsSync("/dev/full") }, (t) => {
  const full = openSync("/dev/full", "w");
  t.after(() => closeSync(full));
  const into = (stdio, parameters) =>
    spawnSync("target/debug/kansa", parameters, { stdio, encoding: "utf8" });
  for (const [parameters, expected] of WRITERS) {
    const { status, stderr } = into(["ignore", full, "pipe"], parameters);
    assert.equal(status, 2, parameters.join(" "));
    if (expected < 2) assert.match(stderr, /standard output: cannot write: No space/);
    assert.equal(into(["ignore", "ignore", full], parameters).status, expected, parameters.join(" "));
  }
  const svg = file("kept.svg");
  assert.equal(into(["ignore", full, full], [...SHORT_SWEEP, "0.004,0.002", "--svg", svg]).status, 2);
  assert.match(readFileSync(svg, "utf8"), /<polyline/);
});

test("a study exits with 1 if a method stops and with 2 if a value is refused, and reports the rest", () => {
  const methods = ["--set", "solver.methods=ec-kansa-cnab,galerkin-verlet", "--set", "time.end=20"];
  const stopped = kansa(...SHORT_SWEEP, "0.2,0.1", ...methods);
  assert.equal(stopped.status, 1);
  assert.match(stopped.stderr, /error: run 1: galerkin-verlet/);
  for (const values of ["0.004,0.002,1e-12", "1e-12,1e-13"]) {
    const { status, stdout, stderr } = kansa(...SHORT_SWEEP, values);
    assert.equal(status, 2);
    assert.match(stderr, /error: run \d: time.step/);
    assert.match(stdout, /\| step τ \|/);
  }
});

test("a study writes its table, CSV and SVG", () => {
  const [csv, svg] = [file("a.csv"), file("a.svg")];
  assert.match(
    kansa(
      "study",
      "kink",
      "--set",
      "time.end=1",
      "--set",
      "solver.methods=ec-kansa-cnab",
      "--sweep",
      "step",
      "--values",
      "0.1,0.05",
      "--csv",
      csv,
      "--svg",
      svg,
    ).stdout,
    /fitted order [12]\./,
  );
  assert.match(readFileSync(csv, "utf8"), /^step_tau,error,order,energy_drift,iterations\n0.1,/);
  assert.match(readFileSync(svg, "utf8"), /<polyline/);
});

test("the scenes in the docs run", () => {
  const scenes = blocks("docs/scenes.md", "toml");
  assert.ok(scenes.length >= 2);
  for (const scene of scenes) {
    const [run] = runsOf(file("doc.toml", scene));
    assert.ok(run.work ? run.ledger_error < 1e-2 : run.max_energy_error < 1e-11);
  }
});

test("the commands in the docs run", () => {
  const lines = blocks("docs/api.md", "sh")
    .join("")
    .split("\n")
    .filter((line) => line.startsWith("kansa "));
  assert.ok(lines.length >= 5);
  for (const line of lines)
    assert.equal(kansa(...line.replace(/ +#.*/, "").split(" ").slice(1)).status, 0, line);
});

test("the docs state the limits that the code has", () => {
  const docs = readFileSync("docs/scenes.md", "utf8").replace(/(\d),(?=\d)/g, "$1");
  for (const [, value] of readFileSync("crate/engine/src/limits.rs", "utf8").matchAll(/: usize = ([\d_]+);/g))
    assert.match(docs, new RegExp(`\\b${value.replaceAll("_", "")}\\b`));
});
