// Modes, sweeps, arrays, tables and figures from the command.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { test } from "node:test";
import { kansa, useFolder } from "./support.js";
import { assertPlainTables, python } from "./tables.js";

const file = useFolder();
const folder = dirname(file("empty"));
const UNCHECKED = ["--set", "solver.check=false"];

function succeeds(...parameters) {
  const { status, stdout, stderr } = kansa(...parameters);
  assert.equal(status, 0, stderr);
  return stdout;
}

test("the commands and the Python example in the manual run", () => {
  const manual = readFileSync("docs/measuring.md", "utf8");
  const lines = manual.split("\n").filter((line) => line.startsWith("kansa "));
  assert.ok(lines.length >= 7);
  for (const line of lines)
    assert.equal(
      spawnSync(resolve("target/debug/kansa"), line.split(" ").slice(1), { cwd: folder }).status,
      0,
      line,
    );
  const check = `
assert run["u"].shape == (101, len(run["x"]))
exact = lambda x, t: 4 * np.arctan(0.75 * np.sin(0.8 * t) / np.cosh(0.6 * x))
np.testing.assert_allclose(run["u"], exact(run["x"], run["t"][:, None]), atol=1e-3)
np.testing.assert_allclose(run["probes"][:, 0], exact(0, run["history_t"]), atol=1e-3)
np.testing.assert_allclose(run["energy"], 9.6, rtol=1e-5)`;
  python(/```python\n(.*?)```/s.exec(manual)[1] + check, [], { cwd: folder });
  assert.ok(statSync(join(folder, "breather.png")).size > 10_000);
  assert.deepEqual(
    assertPlainTables(["frequencies.csv", "condition.csv"].map((name) => join(folder, name))),
    [
      ["mode", "omega", "estimated_error", "frequency"],
      ["shape_epsilon", "condition"],
    ],
  );
});

test("a saved run in the plane has y before x, NaN outside, and a ledger that closes", () => {
  const scene = `title = "Drüm 𝜋"
[problem]
domain = { shape = "polygon", vertices = [[0, 0], [2, 0], [2, 1], [1, 1], [1, 3], [0, 3]] }
exact = "sin(pi x) sin(2pi y) sin(t)"
damping = 1
source = "sin(pi x) sin(2pi y) ((5pi^2 - 1) sin(t) + cos(t))"
[time]
end = 0.5`;
  const saved = file("plane.npz");
  succeeds(
    "run",
    file("plane.toml", scene),
    ...UNCHECKED,
    "--save",
    saved,
    "--frames",
    "5",
    "--probe=0.5,0.25",
    "--probe=1.5,0.25",
  );
  const code = `
run = np.load(paths[0])
t, y, x = np.meshgrid(run["t"], run["y"], run["x"], indexing="ij")
exact = np.where((x > 1 + 1e-9) & (y > 1 + 1e-9), np.nan, np.sin(np.pi * x) * np.sin(2 * np.pi * y) * np.sin(t))
np.testing.assert_allclose(run["u"], exact, atol=1e-3)
assert len(run["t"]) == 5 and run["t"][-1] == 0.5 and (run["x"][-1], run["y"][-1]) == (2, 3)
np.testing.assert_allclose(run["probes"], np.outer(np.sin(run["history_t"]), [1, -1]), atol=1e-3)
np.testing.assert_allclose(run["energy"] - run["energy"][0], run["work"] - run["dissipated"], atol=1e-6)
assert run["work"][-1] > 1 and run["probe_points"].tolist() == [[0.5, 0.25], [1.5, 0.25]]
assert "Dr\\u00fcm \\U0001d70b" in str(run["scene"]) and len(run["warnings"]) == 0`;
  python(code, [saved]);
});

test("a saved run has its velocity, and a radial kernel's centres and coefficients give its wave", () => {
  const [line, sphere] = ["line.npz", "sphere.npz"].map((name) => file(name));
  const set = (...settings) => settings.flatMap((setting) => ["--set", setting]);
  succeeds("run", "breather", ...UNCHECKED, ...set("time.end=1", "space.shape=2"), "--save", line);
  const kernel = set("space.kernel=gaussian", "space.shape=1.5", "space.centres=150", "time.end=0.5");
  succeeds("run", "harmonics", ...UNCHECKED, ...kernel, ...set("parameters.m=0"), "--save", sphere);
  const code = `
line, sphere = map(np.load, paths)
s = 2 * abs(line["x"][:, None] - line["centres"][:, 0])
matern = np.exp(-s) * np.polyval([1, 10, 45, 105, 105], s) / 105
np.testing.assert_allclose(line["coefficients"] @ matern.T, line["u"], atol=1e-7)
points, t = sphere["points"], sphere["t"][:, None]
s = 1.5 * np.linalg.norm(points[:, None] - sphere["centres"], axis=2)
np.testing.assert_allclose(sphere["coefficients"] @ np.exp(-s**2).T, sphere["u"], atol=1e-7)
np.testing.assert_allclose(sphere["v"], -6**0.5 * np.sin(6**0.5 * t) * (3 * points[:, 2] ** 2 - 1), atol=5e-3)
volume = np.linalg.det(points[sphere["triangles"]]).sum() / 6
assert abs(volume / (4 * np.pi / 3) - 1) < 3e-3`;
  python(code, [line, sphere]);
});

test("a method that stops has NaN from then on, and the file says why", () => {
  const [saved, methods] = [
    file("stopped.npz"),
    "solver.methods=ec-kansa-numerov,galerkin-euler,finite-differences",
  ];
  assert.equal(kansa("run", "drum", ...UNCHECKED, "--set", methods, "--save", saved).status, 1);
  const code = `
run = np.load(paths[0])
middle = lambda name: run[name][:, len(run["y"]) // 2, len(run["x"]) // 2]
np.testing.assert_allclose(middle("u"), np.cos(2.404825557696 * run["t"]), atol=1e-3)
np.testing.assert_allclose(middle("u_3")[:5], middle("u")[:5], atol=0.05)
assert np.isfinite(middle("u_2")[0]) and np.isnan(middle("u_2")[-1]) and np.isnan(run["energy_2"][-1])
assert run["methods"][1] == "galerkin-euler" and any("unstable" in text for text in run["warnings"])`;
  python(code, [saved]);
});

test("modes need only a domain, and their shapes are saved", () => {
  const [scene, saved] = [
    file("box.toml", 'problem.domain = { shape = "rectangle", x = [0, 2], y = [0, 1] }'),
    file("modes.npz"),
  ];
  const { frequencies } = JSON.parse(succeeds("modes", scene, "--count", "3", "--json", "--save", saved));
  assert.equal(frequencies.length, 3);
  frequencies.forEach((omega, i) => assert.ok(Math.abs(omega - Math.PI * Math.hypot((i + 1) / 2, 1)) < 1e-5));
  const code = `
modes = np.load(paths[0])
for m, u in enumerate(modes["u"], 1):
    np.testing.assert_allclose(abs(u), abs(np.outer(np.sin(np.pi * modes["y"]), np.sin(m * np.pi * modes["x"] / 2))), atol=1e-4)
assert m == 3`;
  python(code, [saved]);
});

test("a study with several tables gives several plain files", () => {
  const short = ["--set", "time.end=1", "--set", "solver.methods=kansa-cn,finite-differences"];
  succeeds(
    "study",
    "kink",
    ...short,
    "--sweep",
    "parameters.c",
    "--values",
    "-0.5,0,0.5",
    "--probe=1",
    "--csv",
    file("speeds.csv"),
  );
  succeeds("study", "example4", "--csv", file("paper.csv"));
  const tables = (start) =>
    readdirSync(folder)
      .filter((name) => name.startsWith(start))
      .map((name) => join(folder, name));
  const histories = (method) => ["t", ...["minus_0p5", "0", "0p5"].map((c) => `u_at_${c}_${method}`)];
  assert.deepEqual(assertPlainTables(tables("speeds")), [
    histories("LS_Kansa_CN"),
    histories("Finite_differences"),
    ["c", "final_LS_Kansa_CN", "final_Finite_differences"],
  ]);
  assert.equal(assertPlainTables(tables("paper")).length, 5);
});

test("a figure has the size that was asked for, and its title only if that is wanted", () => {
  const svg = file("figure.svg");
  const drawn = (...options) => {
    succeeds("run", "drum", ...UNCHECKED, "--set", "time.end=1", "--svg", svg, ...options);
    return readFileSync(svg, "utf8");
  };
  assert.match(drawn(), /^<svg [^>]*width="800" height="480".*<image .*Drum: field, t = 1/s);
  const bare = drawn("--size", "300x250", "--no-title", "--figure", "field,probe", "--probe=0,0");
  assert.match(bare, /^<svg [^>]*width="300" height="500".*<image .*<polyline/s);
  assert.doesNotMatch(bare, /Drum/);
});

test("a bad option is refused before any work, and leaves the files alone", () => {
  const kept = file("kept.npz", "earlier");
  const cases = [
    [["run", "kink", "--save", kept, "--frames", "1"], /at least 2/],
    [["run", "kink", "--save", kept, "--frames", "1000000", "--set", "time.step=1e-6"], /the limit is 2 GB/],
    [["run", "kink", "--save", join(folder, "missing", "a.npz")], /folder does not exist/],
    [["run", "kink", "--svg", kept, "--size", "10x10"], /800x480/],
    [["run", "kink", "--svg", kept, "--figure", "probe"], /needs one/],
    [["modes", "drum", "--count", "101", "--save", kept], /from 1 to 100/],
    [["study", "kink", "--sweep", "parameters.q", "--csv", kept], /no parameter “q”/],
    [["study", "cost", "--csv", folder], /it is a folder/],
  ];
  for (const [parameters, message] of cases) {
    const { status, stdout, stderr } = kansa(...parameters);
    assert.deepEqual([status, stdout], [2, ""], parameters.join(" "));
    assert.match(stderr, message);
  }
  assert.equal(readFileSync(kept, "utf8"), "earlier");
});
