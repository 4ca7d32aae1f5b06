// The tools beside the picture, and the placing of what they make.

import { byId, make, setText, shape } from "../dom.js";
import { leaveRadial } from "../edit/basis.js";
import { rounded } from "../edit/placing.js";
import { cleared, toToml } from "../run/values.js";
import { TOOLS } from "./kinds.js";
import { heldInside, snapped } from "./motion.js";
import { partOf } from "./parts.js";

/** @import { Run } from "../run/run.js" */

export class Toolbox {
  #buttons = TOOLS.map((tool) => {
    const input = make("input", { type: "radio", name: "tool", id: `tool-${tool.name}` });
    const icon = shape(
      "svg",
      { viewBox: "0 0 24 24", "aria-hidden": "true" },
      shape("path", { d: tool.icon }),
    );
    return {
      tool,
      input,
      label: make("label", { title: tool.hint }, input, make("span", {}, icon, tool.label)),
    };
  });
  #player;
  #session;
  #handles;

  /**
   * @param {import("../run/player.js").Player} player
   * @param {import("../run/session.js").Session} session
   * @param {import("./handles.js").Handles} handles
   */
  constructor(player, session, handles) {
    this.#player = player;
    this.#session = session;
    this.#handles = handles;
    byId("toolbox").append(...this.#buttons.map(({ label }) => label));
    byId("toolbox").addEventListener("change", () => {
      handles.select(null);
      this.#showTool();
    });
    this.putDown();
    player.on(["run"], ({ info }) => {
      for (const { tool, label } of this.#buttons) label.hidden = !tool.dimensions.includes(info.dimension);
      byId("toolbox").dataset.dimension = String(info.dimension);
      if (!this.tool.dimensions.includes(info.dimension)) this.putDown();
    });
    byId("stage").addEventListener("keydown", (event) => {
      if (event.key !== "Escape" || !this.isBuilding) return;
      event.preventDefault();
      this.putDown();
    });
  }

  get tool() {
    return (this.#buttons.find(({ input }) => input.checked) ?? this.#buttons[0]).tool;
  }

  /** Whether the tool works on the flat picture, and takes a drag. */
  get isBuilding() {
    return Boolean(this.tool.make ?? this.tool.reach);
  }

  putDown() {
    this.#buttons[0].input.checked = true;
    this.#handles.preview(null);
    this.#showTool();
  }

  #showTool() {
    byId("picture").classList.toggle("building", this.isBuilding);
    byId("picture").classList.toggle("probing", this.tool.key === "probes");
    setText(byId("tool-hint"), this.isBuilding ? this.tool.hint : "");
    if (this.isBuilding && this.#player.run?.view.mode !== "plain")
      this.#player.changeView({ mode: "plain" });
  }

  /**
   * A click stands a part upright, about the place of the click.
   * @param {Run} run
   * @param {number[]} from
   * @param {number[]} [to]
   */
  #ends(run, from, to) {
    const [{ reach, key }, start] = [this.tool, snapped(run, from)];
    const end = to && snapped(run, to, start);
    if (!reach) return [end ?? start];
    const axis = key === "ruler" ? 0 : run.info.dimension - 1;
    const [low, high] = run.bounds[axis];
    // Across the whole domain, the middle of the part is that of the domain.
    const beside = (/** @type {number} */ way) =>
      reach > 1 ? (way < 0 ? low : high) : rounded(start[axis] + (way * reach * (high - low)) / 2, run.size);
    const isDragged = end && String(end) !== String(start);
    const ends = isDragged
      ? [snapped(run, from, end), end]
      : [-1, 1].map((way) => start.map((value, i) => (i === axis ? beside(way) : value)));
    return key === "sources" ? heldInside(run, ends) : ends;
  }

  /**
   * The key and the value of what the tool makes.
   * @param {Run} run
   * @param {number[][]} ends
   * @returns {[string, unknown]}
   */
  #entry({ info, size, stage, view }, ends) {
    const { key, make } = this.tool;
    if (key === "probes")
      return ["view.probes", [...view.probes.map((at) => at.slice(0, info.dimension)), ...ends]];
    if (!make) return [`view.${key}`, ends];
    const frequency = stage.number(String(this.#session.value("sources.1.frequency")));
    const wavelength = frequency ? 1 / frequency : Math.max(size / (8 * info.dimension), 7.5 * info.spacing);
    const length = Math.hypot(...ends[0].map((value, axis) => value - ends[ends.length - 1][axis]));
    const count = Object(this.#session.value(String(key))).length ?? 0;
    return [`${key}.${count + 1}`, make(ends, { size, wavelength, length })];
  }

  /**
   * @param {Run} run
   * @param {number[]} from
   * @param {number[]} to
   */
  preview(run, from, to) {
    const ends = this.#ends(run, from, to);
    const [key, value] = this.#entry(run, ends);
    this.#handles.preview(partOf(run, key, this.tool.make ? Object(value) : { at: ends[0], to: ends[1] }));
  }

  /**
   * @param {Run} run
   * @param {number[]} from
   * @param {number[]} [to] the end of a drag
   */
  place(run, from, to) {
    const { isBuilding } = this;
    // A probe stays exactly where its value was read.
    const ends = isBuilding
      ? this.#ends(run, from, to)
      : [from.slice(0, run.info.dimension).map((value) => rounded(value, run.size / 100))];
    const [key, value] = this.#entry(run, ends);
    const also = () => [
      ...cleared(...(key.startsWith("view") ? [] : ["solver.energy"])),
      // A radial kernel reaches through a wall.
      ...(key.startsWith("walls") ? leaveRadial(this.#session) : []),
    ];
    if (isBuilding) this.putDown();
    this.#session.edit([[key, toToml(value)]], { also });
    if (!isBuilding) return;
    this.#handles.select(key);
    this.#handles.focus();
  }
}
