// The benchmark. Everything runs in turn, on one thread each, and is compared within this run.

import { cpus } from "node:os";
import { launch, serve } from "../lib/browser.js";
import { PAPER, raceOnTheDisc, raceThePeer, raceThroughTheSlits } from "./accuracy.js";
import { measureLive } from "./live.js";
import { measurePage } from "./page.js";
import { compareWithPeer } from "./peer.js";
import { measureScaling } from "./scaling.js";
import { measureDoubleSlit, measureSplines } from "./splines.js";
import { measureThreads } from "./threads.js";

const SECTIONS = Object.entries({
  peer: compareWithPeer,
  page: measurePage,
  live: measureLive,
  scaling: measureScaling,
  "splines-times": measureSplines,
  "splines-playing": measureDoubleSlit,
  ...Object.fromEntries(PAPER.map((name) => [`accuracy-${name}`, raceThePeer.bind(null, name)])),
  "accuracy-disc": raceOnTheDisc,
  "accuracy-slit": raceThroughTheSlits,
  threads: measureThreads,
});

const wanted = process.argv.slice(2);
/** `splines` stands for `splines-times` and `splines-playing`, and so on. @type {(name: string, section: string) => boolean} */
const covers = (name, section) => `${section}-`.startsWith(`${name}-`);
const unknown = wanted.find((name) => !SECTIONS.some(([section]) => covers(name, section)));
if (unknown)
  throw new Error(
    `There is no section “${unknown}”. The sections are ${SECTIONS.map(([name]) => name).join(", ")}.`,
  );

const [site, browser] = await Promise.all([serve(), launch()]);
console.log(`${cpus().length} cores of ${cpus()[0].model}; Chromium ${browser.version()}\n`);
for (const [name, measure] of SECTIONS)
  if (!wanted.length || wanted.some((one) => covers(one, name))) await measure({ browser, url: site.url });
await browser.close();
site.close();
