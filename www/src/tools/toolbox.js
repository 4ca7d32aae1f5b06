// The tools beside the picture, and the placing of what they make.

import { byId, make, setText, shape } from "../dom.js";
import { newPart } from "../state/new-parts.js";
import { isBuilding, toolNamed, TOOLS } from "../state/tools.js";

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
  #session;
  #handles;

  /**
   * @param {import("../run/player.js").Player} player
   * @param {import("../run/session.js").Session} session
   * @param {import("./handles.js").Handles} handles
   */
  constructor(player, session, handles) {
    this.#session = session;
    this.#handles = handles;
    byId("toolbox").append(...this.#buttons.map(({ label }) => label));
    for (const { tool, input } of this.#buttons) {
      input.addEventListener("change", () => {
        session.send({ type: "tool", name: tool.name });
        if (isBuilding(tool) && player.run?.view.mode !== "plain" && !player.run?.isCurved)
          session.changeView({ mode: "plain" });
      });
    }
    session.addEventListener("change", () => this.#showTool());
    this.#showTool();
    player.on(["run"], ({ info }) => {
      for (const { tool, label } of this.#buttons) label.hidden = !tool.dimensions.includes(info.dimension);
      byId("toolbox").dataset.dimension = String(info.dimension);
    });
    byId("stage").addEventListener("keydown", (event) => {
      if (event.key !== "Escape" || !this.isBuilding) return;
      event.preventDefault();
      handles.preview(null);
      session.send({ type: "tool", name: TOOLS[0].name });
    });
  }

  get tool() {
    return toolNamed(this.#session.state.tool);
  }

  get isBuilding() {
    return isBuilding(this.tool);
  }

  #showTool() {
    for (const { tool, input } of this.#buttons) input.checked = tool === this.tool;
    byId("picture").classList.toggle("building", this.isBuilding);
    byId("picture").classList.toggle("probing", this.tool.key === "probes");
    setText(byId("tool-hint"), this.isBuilding ? this.tool.hint : "");
  }

  /**
   * @param {Run} run
   * @param {number[]} from
   * @param {number[]} to
   */
  preview({ info: { spacing } }, from, to) {
    if (this.#session.scene.fault) return;
    this.#handles.preview(newPart(this.#session.state.present, this.tool, { from, to, spacing }).part);
  }

  /**
   * @param {Run} run
   * @param {number[]} from
   * @param {number[]} [to] the end of a drag
   */
  place({ info: { spacing } }, from, to) {
    this.#handles.preview(null);
    this.#session.send({ type: "place", from, to, spacing });
    this.#handles.focus();
  }
}
