// The licence notices of all that is compiled into the site, from the records of Cargo and npm.

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

/**
 * @typedef {object} Crate
 * @property {string} id
 * @property {string} name
 * @property {string} version
 * @property {string | null} license
 * @property {string | null} repository
 * @property {string | null} source
 * @property {string[]} authors
 * @property {string} manifest_path
 * @property {{ kind: string[] }[]} targets
 */
/** @typedef {{ id: string, deps: { pkg: string, dep_kinds: { kind: string | null }[] }[] }} Node */

const RULE = `\n\n${"=".repeat(78)}\n\n`;
const OWN_MIT = readFileSync("LICENSE-MIT", "utf8");

/** @param {string} holders */
const mit = (holders) => `Copyright (c) ${holders}\n\n${OWN_MIT.slice(OWN_MIT.indexOf("Permission is"))}`;

/** Macros, build scripts and tests leave none of their own code in the module. */
function dependencies() {
  const flags = ["--locked", "--format-version=1", "--filter-platform=wasm32-unknown-unknown"];
  const output = execFileSync("cargo", ["metadata", "--quiet", ...flags], { maxBuffer: 1e8 });
  /** @type {{ packages: Crate[], resolve: { nodes: Node[] } }} */
  const { packages, resolve } = JSON.parse(String(output));
  const libraries = packages.filter(
    ({ targets }) => !targets.some(({ kind }) => kind.includes("proc-macro")),
  );
  const used = new Set(libraries.filter(({ name }) => name === "kansa-waves-web"));
  for (const crate of used) {
    const edges = resolve.nodes.find(({ id }) => id === crate.id)?.deps ?? [];
    const ids = edges.filter((edge) => edge.dep_kinds.some(({ kind }) => !kind)).map(({ pkg }) => pkg);
    for (const next of libraries.filter(({ id }) => ids.includes(id))) used.add(next);
  }
  return libraries.filter((crate) => used.has(crate) && crate.source);
}

/**
 * Where a crate offers MIT as a choice, we take it, and leave out the long Apache text.
 * @param {Crate} crate
 */
function noticesOf({ name, license, authors, manifest_path }) {
  const folder = dirname(manifest_path);
  const offersMit = /\bMIT\b/.test(license ?? "") && !license?.includes("AND");
  const files = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[cs]e|copying|copyright|notice)/i.test(entry.name))
    .map((entry) => entry.name)
    .filter((file) => !(offersMit && /apache/i.test(file)));
  const texts = files.sort().map((file) => readFileSync(join(folder, file), "utf8"));
  if (files.some((file) => /^licen/i.test(file))) return texts;
  if (!offersMit) throw new Error(`${name} has the licence “${license}”, but no file with its text.`);
  return [mit(authors.join(", ").replace(/ <.*?>/g, "") || `the authors of ${name}`), ...texts];
}

function npmNotices() {
  const read = (/** @type {string} */ path) => readFileSync(path, "utf8");
  return Object.keys(JSON.parse(read("package.json")).dependencies).map((name) => {
    const { version, license, homepage } = JSON.parse(read(`node_modules/${name}/package.json`));
    return `${name} ${version} (${license}) ${homepage}\n\n${read(`node_modules/${name}/LICENSE`)}`;
  });
}

export function licenceNotices() {
  /** Each text stands once, under all that it covers. @type {Map<string, { text: string, users: string[] }>} */
  const notices = new Map();
  for (const crate of dependencies()) {
    for (const text of noticesOf(crate)) {
      const key = text.replace(/\s+/g, "");
      const notice = notices.get(key) ?? { text, users: [] };
      notice.users.push(`${crate.name} ${crate.version} (${crate.license}) ${crate.repository ?? ""}`.trim());
      notices.set(key, notice);
    }
  }
  const sections = [
    `Kansa Waves is licensed under MIT or Apache-2.0, at your option. It is built with the libraries below.\n\n${OWN_MIT}`,
    `The Rust standard library (MIT OR Apache-2.0)\n\n${mit("The Rust Project Contributors")}`,
    ...npmNotices(),
    ...[...notices.values()].map(({ text, users }) => `${users.join("\n")}\n\n${text}`),
  ];
  return `${sections.map((section) => section.replaceAll("\r", "").trim()).join(RULE)}\n`;
}
