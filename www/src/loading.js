// What shows in the picture's place while the solver loads: the progress, and a still of the opening scene.
// This may run before the document is read, so styles/loading.css follows classes of the root.

const { classList } = document.documentElement;
const listening = new AbortController();

/** @param {string} opening the fragment of the scene that the still shows */
export function showLoading(opening) {
  const showStill = () => classList.toggle("with-still", (location.hash || opening) === opening);
  addEventListener("hashchange", showStill, { signal: listening.signal });
  showStill();
  classList.add("loading");
}

/** @param {number} part of the solver that has come */
export function showProgress(part) {
  document.getElementById("download")?.setAttribute("value", part.toFixed(2));
}

export function hideProgress() {
  classList.remove("loading");
}

export function hideStill() {
  listening.abort();
  classList.remove("with-still", "undrawn");
}
