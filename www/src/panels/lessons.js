// Guided lessons: the list of them, and the card that leads through one.

import { byId, choice, make, markPage, onClick, rebuild } from "../dom.js";
import { builtInLessons } from "../run/place.js";
import { closeDialogs } from "./dialogs.js";

/** @import { LessonPlace } from "../state/update.js" */

/** @param {string | null} text */
const paragraphs = (text) =>
  (text ?? "").split(/\n\s*\n/).flatMap((part) => (part.trim() ? [make("p", {}, part.trim())] : []));

/** @param {LessonPlace} place */
function fillCard({ lesson: { title, steps }, index }) {
  const step = steps[index];
  const next = index + 1 < steps.length ? "Next" : "Finish";
  for (const [name, text] of Object.entries({
    place: `${title} · ${index + 1}\u00a0of\u00a0${steps.length}`,
    next,
    title: step.title,
  }))
    byId(`lesson-${name}`).textContent = text;
  for (const name of /** @type {const} */ (["text", "question", "answer"]))
    byId(`lesson-${name}`).replaceChildren(...paragraphs(step[name]));
  Object.assign(byId("lesson-reveal"), { open: false, hidden: !step.answer });
  byId("lesson-back", HTMLButtonElement).disabled = index === 0;
  byId("lesson-words").scrollTop = 0;
}

/**
 * @param {import("../run/session.js").Session} session
 * @returns {(lesson: import("#wasm").Lesson) => void} starts a lesson
 */
export function installLessons(session) {
  /** @type {LessonPlace | null} */
  let shown = null;
  session.addEventListener("change", () => {
    const { place } = session.state;
    if (place && place !== shown) fillCard(place);
    shown = place;
    byId("lesson").hidden = !place;
    markPage("in-lesson", Boolean(place));
  });

  /** @param {LessonPlace} place */
  function open(place) {
    closeDialogs();
    if (!byId("editor").hidden) byId("edit").click();
    session.load(() => place.lesson.steps[place.index].scene, { place });
    byId("lesson-title").focus();
  }

  /** @param {number} offset */
  function move(offset) {
    if (shown?.lesson.steps[shown.index + offset]) open({ ...shown, index: shown.index + offset });
    else if (offset > 0) session.send({ type: "leaveLesson" });
  }

  const entry = (/** @type {LessonPlace} */ start) =>
    choice(start.lesson.title, start.lesson.steps.map((step) => step.title).join(" · "), () => open(start));
  byId("lessons").addEventListener("opening", () =>
    rebuild(byId("lesson-list"), "built in", () => builtInLessons().map(entry)),
  );
  // A remote shows the answer on its way, and one press too many does not end the lesson.
  byId("lesson").addEventListener("turn", (event) => {
    const [way, answer] = [
      /** @type {CustomEvent<number>} */ (event).detail,
      byId("lesson-reveal", HTMLDetailsElement),
    ];
    if (way > 0 && !answer.hidden && !answer.open) {
      answer.open = true;
      answer.scrollIntoView({ block: "nearest" });
    } else if (shown?.lesson.steps[shown.index + way]) move(way);
  });
  onClick("lesson-back", () => move(-1));
  onClick("lesson-next", () => move(1));
  onClick("lesson-close", () => session.send({ type: "leaveLesson" }));
  return (lesson) => open({ lesson, index: 0 });
}
