import assert from "node:assert/strict";
import { test } from "node:test";
import { buildSync } from "esbuild";

test("no module of the page imports itself, by any way round", () => {
  const { inputs } = buildSync({
    entryPoints: ["www/src/main.js", "www/src/worker.js"],
    bundle: true,
    external: ["#wasm"],
    packages: "external",
    metafile: true,
    outdir: "unused",
    write: false,
  }).metafile;
  const cleared = new Set();
  function visit(path, way) {
    assert.ok(!way.includes(path), [...way, path].join(" → "));
    if (cleared.has(path)) return;
    for (const imported of inputs[path]?.imports ?? []) visit(imported.path, [...way, path]);
    cleared.add(path);
  }
  for (const path of Object.keys(inputs)) visit(path, []);
  assert.ok(cleared.has("www/src/run/player.js"));
});
