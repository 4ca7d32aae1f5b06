// Trunk's last step: turns its output into the site, and into the single file kansa-waves.html.

import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { buildSync } from "esbuild";
import { licenceNotices } from "./licences.js";

const site = String(process.env.TRUNK_STAGING_DIR);
const PACKAGE = "target/pkg";

/** @param {string | Uint8Array} contents */
const hash = (contents) => createHash("sha256").update(contents).digest();
/** @param {string | Uint8Array} contents */
const base64 = (contents) => Buffer.from(contents).toString("base64");

/** @type {string[]} */
const published = [];

/**
 * Writes a file under a name that changes with its contents.
 * @param {string} name
 * @param {string | Uint8Array} contents
 * @param {boolean} isStored whether the service worker keeps it
 */
function publish(name, contents, isStored = true) {
  const hashed = name.replace(".", `-${hash(contents).toString("hex").slice(0, 12)}.`);
  writeFileSync(join(site, hashed), contents);
  if (isStored) published.push(hashed);
  return hashed;
}

/**
 * @param {string} entry
 * @param {"file" | "dataurl"} images
 */
function bundle(entry, images = "file") {
  const define = { "import.meta.url": '""' };
  // Classic scripts also load from a disk and in a sandbox.
  const { outputFiles } = buildSync({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    format: "iife",
    target: "es2022",
    define,
    loader: { ".webp": images },
    outdir: site,
    write: false,
  });
  for (const image of outputFiles.filter(({ path }) => path.endsWith(".webp"))) {
    writeFileSync(image.path, image.contents);
    published.push(basename(image.path));
  }
  return String(outputFiles.find(({ path }) => !path.endsWith(".webp"))?.text);
}

/**
 * @param {string} sources what may be run and styled with
 * @param {string} head
 */
function page(sources, head) {
  const policy = `default-src 'none'; base-uri 'none'; form-action 'none'; img-src 'self' data:; connect-src 'self'; ${sources}`;
  return template.replace(
    /<meta name="assets"\s*\/?>/,
    () => `<meta http-equiv="Content-Security-Policy" content="${policy}">\n${head}`,
  );
}

rmSync(PACKAGE, { recursive: true, force: true });
mkdirSync(PACKAGE, { recursive: true });
for (const name of readdirSync(site).filter((name) => name.startsWith("kansa"))) {
  renameSync(join(site, name), join(PACKAGE, name.replace(/^kansa.waves.web/, "kansa")));
}
const glue = join(PACKAGE, "kansa.js");
writeFileSync(glue, readFileSync(glue, "utf8").replace(/kansa-waves-web(?=\.d\.ts|_bg\.wasm)/g, "kansa"));

const template = readFileSync(join(site, "index.html"), "utf8").replace(
  /<link rel="(modulepreload|preload)"[^>]*>/g,
  "",
);
const solver = readFileSync(join(PACKAGE, "kansa_bg.wasm"));
// The page must know its opening scene before it has the solver.
const { initSync, presets } = await import("#wasm");
initSync({ module: solver });
const opening = `<meta name="opening" content="#preset=${presets()[0]}">`;
const [main, worker] = ["www/src/main.js", "www/src/worker.js"].map((entry) => bundle(entry));
const icon = `<link rel="icon" href="data:image/svg+xml;base64,${base64(readFileSync("www/icon.svg"))}">`;

const licences = licenceNotices();
// The mark tells a browser the encoding where the server does not.
writeFileSync(join(site, "licences.txt"), `\ufeff${licences}`);
published.push("licences.txt");

// For a page that may only run scripts: see loadCarrier in www/src/load.js.
const carrier = `document.currentScript.carried = ${JSON.stringify([solver, worker].map(base64))};`;
const solverName = publish("solver.wasm", solver);
const links = `${icon}
${opening}
<link rel="preload" href="${solverName}" as="fetch">
<meta name="solver" content="${solverName}">
<meta name="solver-bytes" content="${solver.length}">
<meta name="worker" content="${publish("worker.js", worker)}">
<meta name="carrier" content="${publish("carrier.js", carrier, false)}">
<script async src="${publish("main.js", main)}"></script>
<link rel="stylesheet" href="${publish("main.css", bundle("www/styles/main.css"))}">`;
const release = hash(template + links)
  .toString("hex")
  .slice(0, 12);
// In a sandbox, WebKit lets 'self' match nothing here. The page narrows this to its own host as it starts.
const sources =
  "script-src 'self' http: https: 'wasm-unsafe-eval'; style-src 'self' http: https:; worker-src 'self' blob:";
writeFileSync(
  join(site, "index.html"),
  page(sources, `${links}\n<meta name="release" content="${release}">`),
);
const keeper = bundle("www/service-worker.js").replace(
  '"RELEASE"',
  JSON.stringify(JSON.stringify([release, ...published])),
);
writeFileSync(join(site, "service-worker.js"), keeper);

const styles = bundle("www/styles/main.css", "dataurl");
const inline = `script-src 'sha256-${base64(hash(main))}' 'wasm-unsafe-eval'; style-src 'sha256-${base64(hash(styles))}'; worker-src blob:`;
// The script comes first, so that the still shows while the solver is read.
const scripts = `<script>${main}</script>
<script type="text/plain" id="solver-data">${base64(solver)}</script>
<script type="text/plain" id="worker-data">${base64(worker)}</script>`;
const escaped = licences.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
const notices = `<details id="licences"><summary>Licences</summary><pre>${escaped}</pre></details>`;
writeFileSync(
  join(site, "kansa-waves.html"),
  page(inline, `${icon}${opening}<style>${styles}</style>`)
    .replace(/<p id="licences">.*?<\/p>/s, () => notices)
    .replace("</body>", () => `${scripts}</body>`),
);
