// The time to a given accuracy: against the NumPy peer on the paper's problems, and against finite differences.

import { readFileSync } from "node:fs";
import { drawRace } from "./figure.js";
import { median, outputOf, printTable, runInBrowser, total } from "./support.js";

/** @import { Result } from "./figure.js" */
/** @import { Reference, Site } from "./support.js" */

const ROUNDS = 5;
/** The error that the races against finite differences are run to. */
const GOAL = 0.01;
/** A run that takes longer than this is timed once. */
const LONG_SECONDS = 1.5;

const SPLINES = "&space.kernel=spline";
/**
 * For each problem: the target, our quickest method, and ever finer pairs of centres and step.
 * @type {Record<string, [target: number, settings: string, ladder: number[][]]>}
 */
// prettier-ignore
const CONTESTS = {
  pde1: [20, "&solver.methods=ec-galerkin-numerov", [[25, 0.1], [36, 0.05], [49, 0.04], [121, 0.02]]],
  pde2: [5, "", [[80, 0.2], [110, 0.1875], [140, 0.125], [200, 0.05]]],
  pde3: [400, `${SPLINES}&solver.methods=galerkin-numerov`, [[4000, 0.125], [6400, 0.1], [8000, 0.0875], [12_500, 0.07]]],
  pde4: [1000, `${SPLINES}&solver.methods=galerkin-numerov`, [[1024, 0.25], [1296, 0.25], [1600, 0.2], [3136, 0.16]]],
};

export const PAPER = Object.keys(CONTESTS);

const FREQUENCY = 38.761807;
const DISC_END = (24.1 * 2 * Math.PI) / FREQUENCY;
// As an exact solution, the mode would be evaluated all through the run, which takes longer than the steps.
const DISC = linkTo({
  problem: `{domain={shape='disc',radius=1},u0='besselj(10, ${FREQUENCY} r) cos(10 atan2(y, x))'}`,
  time: `{end=${DISC_END}}`,
});

/**
 * The mode at the final time, on points that fill the disc evenly. J₁₀ is from Bessel's integral.
 * @returns {Reference}
 */
function discReference() {
  const turns = Array.from({ length: 200 }, (_, i) => (Math.PI * (i + 0.5)) / 200);
  const bessel = (/** @type {number} */ x) =>
    turns.reduce((sum, turn) => sum + Math.cos(10 * turn - x * Math.sin(turn)), 0) / turns.length;
  const polar = Array.from({ length: 1000 }, (_, i) => [
    Math.sqrt((i + 0.5) / 1000),
    i * Math.PI * (3 - Math.sqrt(5)),
  ]);
  return {
    points: polar.map(([r, angle]) => [r * Math.cos(angle), r * Math.sin(angle)]),
    values: polar.map(
      ([r, angle]) => bessel(FREQUENCY * r) * Math.cos(10 * angle) * Math.cos(FREQUENCY * DISC_END),
    ),
  };
}

const SLIT = linkTo({
  problem: `{domain={shape='rectangle',x=[-4,10],y=[-6,6]},boundary={kind='absorbing',layer=0},
    damping='5 max(0, 1 - min(min(x + 4, 10 - x), 6 - abs(y))/2)^2',
    source='40 exp(-((x + 1.5)/0.2)^2) sin(2pi t) sin(pi min(t/3, 1)/2)^2'}`,
  walls: `[${["2.4,7", "-1.6,1.6", "-7,-2.4"].map((y) => `{shape='rectangle',x=[-0.05,0.05],y=[${y}]}`)}]`,
  time: "{end=16}",
});

/** From scripts/peer/double_slit.py. */
function slitReference() {
  const lines = readFileSync("crate/engine/tests/samples/double-slit.txt", "utf8").trim().split("\n");
  const rows = lines.map((line) => line.split(" ").map(Number));
  return { points: rows.map((row) => row.slice(0, 2)), values: rows.map((row) => row[2]) };
}

/**
 * A link starts from a preset, of which this leaves nothing that counts.
 * @param {Record<string, string>} tables
 */
function linkTo(tables) {
  const all = Object.entries({ space: "{}", solver: "{}", view: "{}", ...tables });
  return `#preset=pde4-tuned${all.map(([key, table]) => `&${key}=${encodeURIComponent(table.replace(/\n */g, ""))}`).join("")}`;
}

/**
 * Runs each link in new tabs. The error is against the reference, or else against the exact solution.
 * @param {Site} site
 * @param {string[]} links
 * @param {Reference} [reference]
 */
async function climb(site, links, reference) {
  const results = [];
  for (const link of links) {
    const run = () => runInBrowser(site, link, { probes: reference?.points });
    const runs = [await run()];
    while (runs.length < ROUNDS && total(runs[0]) < LONG_SECONDS) runs.push(await run());
    const [{ stopped, probes, l2_error: exactError, method }] = runs[0].runs;
    if (stopped) throw new Error(`${link}: ${stopped}`);
    const error = reference
      ? Math.hypot(...reference.values.map((value, i) => probes[i] - value)) / Math.hypot(...reference.values)
      : Number(exactError);
    results.push({
      method,
      unknowns: runs[0].centres,
      error,
      seconds: median(runs.map(total)),
      setup: median(runs.map((one) => one.setup_seconds)),
    });
  }
  return results;
}

/**
 * @param {string} title
 * @param {(Result & { method: string, unknowns: number, setup: number })[]} results
 */
function printLadder(title, results) {
  printTable(
    `${title} | unknowns | error | seconds | of which set-up`,
    results.map(({ method, unknowns, error, seconds, setup }) => [
      method,
      String(unknowns),
      error.toExponential(1),
      seconds,
      setup,
    ]),
  );
}

/**
 * @param {string} name
 * @param {Site} site
 */
export async function raceThePeer(name, site) {
  const [target, settings, ladder] = CONTESTS[name];
  /** @type {() => Result & { reference?: Reference }} */
  const inNumpy = () => JSON.parse(outputOf("python3", "-B", "scripts/benchmark/judge.py", name));
  const theirs = [inNumpy()];
  while (theirs.length < ROUNDS && theirs[0].seconds < 5 * LONG_SECONDS) theirs.push(inNumpy());
  const peer = { error: theirs[0].error, seconds: median(theirs.map((run) => run.seconds)) };
  const links = ladder.map(
    ([centres, step]) =>
      `#preset=${name}-tuned&space.symmetry=false${settings}&space.centres=${centres}&time.step=${step}`,
  );
  const ours = await climb(site, links, theirs[0].reference);
  printLadder(name, ours);
  // A coarse run that is lucky does not count: all finer ones must be as good.
  const first = ours.find((_, i) => ours.slice(i).every(({ error }) => error <= peer.error));
  if (!first) throw new Error(`No run of ${name} reaches NumPy's error of ${peer.error}.`);
  printTable(
    "Problem | NumPy's error | NumPy, s | our method | centres | error | new tab, s | times faster | target",
    [
      [
        name,
        peer.error.toExponential(1),
        peer.seconds,
        first.method,
        String(first.unknowns),
        first.error.toExponential(1),
        first.seconds,
        peer.seconds / first.seconds,
        target,
      ],
    ],
  );
  drawRace(`docs/pictures/speed-${name}.svg`, name, { "Kansa Waves": ours, NumPy: [peer] });
}

/**
 * The time to the goal, along a straight line on logarithmic axes through the two results around it, or the last two.
 * @param {Result[]} results in the order of their times
 */
function secondsToGoal(results) {
  const next = results.findIndex((result) => result.error <= GOAL);
  if (next === 0) return results[0].seconds;
  const [a, b] = next < 0 ? results.slice(-2) : results.slice(next - 1);
  return a.seconds * (b.seconds / a.seconds) ** (Math.log(GOAL / a.error) / Math.log(b.error / a.error));
}

/**
 * @param {Site} site
 * @param {string} name
 * @param {string} link
 * @param {{ splines: string[], cells: number[], reference: Reference }} ladders
 */
async function raceTheGrid(site, name, link, { splines, cells, reference }) {
  const onGrid = cells.map((count) => `${link}&solver.methods=finite-differences&space.centres=${count}`);
  const theirs = await climb(site, onGrid, reference);
  const ours = await climb(
    site,
    splines.map((settings) => link + SPLINES + settings),
    reference,
  );
  printLadder(name, [...ours, ...theirs]);
  const [own, other] = [ours, theirs].map(secondsToGoal);
  printTable("To 1 % | splines, s | finite differences, s | times sooner", [[name, own, other, other / own]]);
  drawRace(`docs/pictures/speed-${name}.svg`, name, { splines: ours, "finite differences": theirs });
}

/** @param {Site} site */
export function raceOnTheDisc(site) {
  const splines = [7650, 10_000, 17_200].map(
    (count) => `&space.centres=${count}&time.step=${0.45 * Math.sqrt(Math.PI / count)}`,
  );
  return raceTheGrid(site, "disc", DISC, {
    splines,
    cells: [40_000, 160_000, 640_000, 2_000_000],
    reference: discReference(),
  });
}

/** @param {Site} site */
export function raceThroughTheSlits(site) {
  const splines = [7, 8, 12].map(
    (perLength) => `&space.centres=${167 * perLength ** 2}&space.levels=3&time.step=${0.465 / perLength}`,
  );
  // These grids fit the walls, which is the best case for finite differences.
  const cells = [20, 40, 60, 80].map((perLength) => Math.round(166.96 * perLength ** 2));
  return raceTheGrid(site, "slit", SLIT, { splines, cells, reference: slitReference() });
}
