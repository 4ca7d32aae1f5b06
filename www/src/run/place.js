// A built-in lesson's step, as a part of a link: `&lesson=waves-on-a-string.3`.

import { lessons } from "#wasm";

/** @import { LessonPlace } from "../state/update.js" */

/** @type {LessonPlace[] | undefined} */
let starts;

/** The first step of each built-in lesson. */
export function builtInLessons() {
  return (starts ??= lessons().map((lesson) => ({ lesson, index: 0, name: lesson.id ?? undefined })));
}

/** @param {LessonPlace | null} place */
export const placeInLink = (place) => (place?.name ? `&lesson=${place.name}.${place.index + 1}` : "");

/** @param {string} fragment */
export function findPlace(fragment) {
  const [, name, number] = /&(?:amp;)?lesson=([a-z0-9-]+)\.(\d+)/.exec(fragment.toLowerCase()) ?? [];
  const start = name ? builtInLessons().find((place) => place.name === name) : undefined;
  return start?.lesson.steps[Number(number) - 1] && { ...start, index: Number(number) - 1 };
}
