// The page's state without a page.

import { readFileSync } from "node:fs";
import { initSync, sceneFromLink } from "#wasm";
import { read } from "../www/src/state/reading.js";
import { partsOf } from "../www/src/state/parts.js";
import { draftOf } from "../www/src/state/steps.js";
import { START, update } from "../www/src/state/update.js";

initSync({ module: readFileSync("target/pkg/kansa_bg.wasm") });

/** Sends events as the page does, and keeps the effects of the last. */
export class Desk {
  state = START;
  effects = [];

  /** @param {string} link what follows `#preset=` */
  constructor(link) {
    this.send({ type: "open", scene: sceneFromLink(`#preset=${link}`), way: "address" });
  }

  send(event) {
    [this.state, ...this.effects] = update(this.state, event);
    return this;
  }

  type(key, text) {
    return this.send({ type: "edit", changes: [[key, text]], act: key }).finish();
  }

  finish() {
    [this.state] = update(this.state, { type: "finish" });
    return this;
  }

  place(name, from, to) {
    return this.send({ type: "tool", name }).send({ type: "place", from, to, spacing: 0.01 });
  }

  /** Moves all of a part's handles, or one. */
  drag(key, by, handle) {
    const shift = (point, i) => point.map((value, axis) => value + ((handle ?? i) === i ? by[axis] : 0));
    return this.send({ type: "move", key, points: this.part(key).points.map(shift) });
  }

  /** As through the tab's storage. */
  reload() {
    return this.send({ type: "resume", state: JSON.parse(JSON.stringify(this.state)) });
  }

  get parts() {
    return partsOf(this.state.present);
  }

  part(key) {
    return this.parts.find((part) => part.key === key);
  }

  get values() {
    return read(this.state.present.scene).values;
  }

  /** What a field shows. */
  field(key) {
    return draftOf(this.state.present).value(key);
  }

  effect(type) {
    return this.effects.find((effect) => effect.type === type);
  }
}
