// Guided lessons: the list of them, and the card that leads through one.

import { lessons } from "#wasm";
import { byId, choice, onClick, rebuild } from "../dom.js";
import { closeDialogs } from "./dialogs.js";

/** @import { Lesson } from "#wasm" */

export function endLesson() {
  byId("lesson").hidden = true;
  document.documentElement.classList.remove("in-lesson");
}

/**
 * @param {import("../run/session.js").Session} session
 * @returns {(lesson: Lesson) => void} starts a lesson
 */
export function installLessons(session) {
  /** @type {Lesson} */
  let lesson;
  let index = 0;

  /** @param {number} wanted */
  function show(wanted) {
    if (wanted >= lesson.steps.length) return endLesson();
    index = Math.max(wanted, 0);
    const step = lesson.steps[index];
    const place = `${lesson.title} · ${index + 1} of ${lesson.steps.length}`;
    const next = index + 1 < lesson.steps.length ? "Next" : "Finish";
    for (const [name, text] of Object.entries({
      place,
      next,
      title: step.title,
      text: step.text,
      question: step.question,
      answer: step.answer,
    })) {
      byId(`lesson-${name}`).textContent = text;
    }
    Object.assign(byId("lesson-reveal"), { open: false, hidden: !step.answer });
    byId("lesson-back", HTMLButtonElement).disabled = index === 0;
    if (!byId("editor").hidden) byId("edit").click();
    byId("lesson").hidden = false;
    document.documentElement.classList.add("in-lesson");
    byId("lesson-title").focus();
    session.load(() => step.scene);
  }

  /** @param {Lesson} chosen */
  function start(chosen) {
    closeDialogs();
    lesson = chosen;
    show(0);
  }

  const describe = (/** @type {Lesson} */ { steps }) => steps.map((step) => step.title).join(" · ");
  byId("lessons").addEventListener("opening", () => {
    rebuild(byId("lesson-list"), "built in", () =>
      lessons().map((entry) => choice(entry.title, describe(entry), () => start(entry))),
    );
  });
  onClick("lesson-back", () => show(index - 1));
  onClick("lesson-next", () => show(index + 1));
  onClick("lesson-close", endLesson);
  return start;
}
