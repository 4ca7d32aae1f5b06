import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, before, test } from "node:test";
import { serve } from "../scripts/lib/browser.js";
import { colouredPixels, runToEnd, sees, useSite } from "./support.js";

const [site, folder, packages] = [
  useSite(),
  mkdtempSync(join(tmpdir(), "kansa-")),
  resolve("target/packages"),
];
const inFolder = (program, ...parameters) =>
  execFileSync(program, parameters, { cwd: folder, encoding: "utf8" });
let server;

before(async () => {
  execFileSync("scripts/package", { stdio: "ignore" });
  server = await serve(folder);
});
after(() => {
  server.close();
  rmSync(folder, { recursive: true });
});

test("the docs' short page runs on the npm tarball, whose types check", async (t) => {
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  inFolder(
    "npm",
    "install",
    "--offline",
    "--no-audit",
    join(
      packages,
      readdirSync(packages).find((name) => name.endsWith(".tgz")),
    ),
  );
  const example = /```html\n(.*?)```/s.exec(readFileSync("docs/api.md", "utf8"))[1];
  assert.ok(example.trim().split("\n").length <= 20);
  writeFileSync(join(folder, "index.html"), example);
  const page = await site.visit(t, server.url);
  await sees(page, "output", /error 3\.4\d*e-4/);
  assert.ok((await colouredPixels(page, "canvas")) > 300);

  const use = `import { Simulation, type Summary } from "kansa-waves";
    const summary: Summary = new Simulation("pde2").summary([4]);
    // @ts-expect-error
    summary.runs[0].time.length;`;
  writeFileSync(join(folder, "use.ts"), use);
  inFolder(resolve("node_modules/.bin/tsc"), "--strict", "--noEmit", "--module", "nodenext", "use.ts");
});

test("the site's archive runs on a plain static server", async (t) => {
  mkdirSync(join(folder, "site"));
  inFolder("tar", "-xzf", join(packages, "kansa-waves-site.tar.gz"), "-C", "site");
  assert.ok(
    (await runToEnd(await site.visit(t, `${server.url}site/#preset=pde2`))).runs[0].l2_error <= 3.5e-4,
  );
});
