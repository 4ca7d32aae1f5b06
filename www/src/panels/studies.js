// Runs a study on several workers, and shows its report.

import { Study } from "#wasm";
import { appearance, fitCanvas } from "../appearance.js";
import { isSmallDevice } from "../device.js";
import { byId, choice, download, make, onClick, setText } from "../dom.js";
import { Cancelled } from "../run/remote.js";
import { installSweepForm } from "./sweep-form.js";

/** @import { Remote } from "../run/remote.js" */

/** Each worker holds a whole run in memory. */
const MOST_WORKERS = 4;
const MEMORY_BYTES = isSmallDevice() ? 3e8 : 2e9;

/** @param {import("#wasm").ReportPart} part */
function present(part) {
  if (part.kind === "data") return [];
  if (part.kind === "text") return make("p", {}, part.text);
  if (part.kind !== "table")
    return make("canvas", { class: part.kind, role: "img", "aria-label": part.title ?? "Colour maps of u" });
  const kind = (/** @type {number} */ column) => ({ class: part.header[column] === "note" ? "note" : "" });
  const header = make(
    "tr",
    {},
    ...part.header.map((name, i) => make("th", { scope: "col", ...kind(i) }, name)),
  );
  const rows = part.rows.map((row) => make("tr", {}, ...row.map((cell, i) => make("td", kind(i), cell))));
  const table = make(
    "table",
    {},
    make("caption", {}, part.caption),
    make("thead", {}, header),
    make("tbody", {}, ...rows),
  );
  return make("div", { class: "table", tabindex: "0", role: "group", "aria-label": part.caption }, table);
}

/**
 * @param {import("../run/player.js").Player} player
 * @param {import("../run/session.js").Session} session
 * @param {import("#wasm").Catalogue} choices
 * @param {() => Remote} makeWorker
 */
export function installStudies(player, session, choices, makeWorker) {
  const [report, status, progress] = [
    byId("report"),
    byId("study-status"),
    byId("study-progress", HTMLProgressElement),
  ];
  /** @type {Remote[]} */
  let workers = [];
  /** @type {Study | null} */
  let finished = null;

  /** @param {string} message */
  function showState(message) {
    setText(status, message);
    if (!workers.length && document.activeElement === byId("study-cancel")) status.focus();
    progress.hidden = byId("study-cancel").hidden = !workers.length;
    byId("study-csv").hidden = byId("study-svg").hidden = !finished;
  }

  /** @param {string} message */
  function stop(message) {
    for (const worker of workers.splice(0)) worker.end();
    showState(message);
  }

  function drawFigures() {
    report
      .querySelectorAll("canvas")
      .forEach((canvas, i) => canvas.clientWidth && finished?.draw(i, canvas, fitCanvas(canvas, 0.9)));
  }

  /**
   * @param {() => Study} design
   * @param {number} bytes about what one run needs
   */
  async function run(design, bytes) {
    /** @type {Study} */
    let study;
    try {
      study = design();
    } catch (refusal) {
      return showState(/** @type {Error} */ (refusal).message);
    }
    finished?.free();
    finished = null;
    report.replaceChildren();
    stop("");
    player.play(false);
    try {
      const count = Math.min(
        navigator.hardwareConcurrency || 2,
        study.isTimed ? 1 : MOST_WORKERS,
        study.size,
        Math.max(Math.floor(MEMORY_BYTES / bytes), 1),
      );
      workers = Array.from({ length: count }, makeWorker);
      Object.assign(progress, { max: study.size, value: 0 });
      showState(`Running ${study.size} scenes…`);
      progress.scrollIntoView({ block: "nearest" });
      let next = 0;
      const work = async (/** @type {Remote} */ worker) => {
        for (let job = next++; job < study.size; job = next++) {
          study.accept(job, await worker.call("measure", study.job(job)));
          progress.value++;
        }
      };
      await Promise.all(workers.map(work));
      const { title, parts } = (finished = study).report();
      report.replaceChildren(make("h3", {}, title), ...parts.flatMap(present));
      stop("Done.");
      drawFigures();
      status.scrollIntoView({ block: "start" });
    } catch (error) {
      if (!(error instanceof Cancelled)) stop(/** @type {Error} */ (error).message);
      study.free();
    }
  }

  for (const [id, studies] of Object.entries({
    examples: choices.examples,
    "ready-studies": choices.studies,
  })) {
    for (const [name, title] of studies) {
      const [heading, text] = title.split(": ");
      byId(id).append(choice(heading, text, () => run(() => Study.example(name), 0)));
    }
  }
  const readForm = installSweepForm(player, session, choices);
  byId("sweep").addEventListener("submit", (event) => {
    event.preventDefault();
    const open = player.run;
    if (open)
      run(
        () => Study.sweep(open.stage, session.sceneToShare, ...readForm()),
        2 * open.info.cost.memory_bytes,
      );
  });
  onClick("study-cancel", () => stop("Cancelled."));
  onClick(
    "study-csv",
    () =>
      finished &&
      download(finished.report().title, finished.tableCount > 1 ? "zip" : "csv", finished.tables()),
  );
  onClick("study-svg", () => finished && download(finished.report().title, "svg", finished.svg()));
  new ResizeObserver(drawFigures).observe(report);
  appearance.addEventListener("change", drawFigures);
}
