// Has the site stored for offline use, and says in Help whether it is.

import { byId, make } from "./dom.js";

/** Storing waits, so as not to slow the first scene. */
const WAIT_MILLISECONDS = 2000;
const NOTE_MILLISECONDS = 5000;
const READY = "Ready for offline use";

/** @param {ServiceWorkerRegistration} registration */
function activation({ active, waiting, installing }) {
  const worker = active ?? waiting ?? installing;
  return new Promise((resolve, reject) => {
    function check() {
      if (worker?.state === "activated") resolve(null);
      else if (!worker || worker.state === "redundant") reject(new Error("The site was not stored."));
    }
    worker?.addEventListener("statechange", check);
    check();
  });
}

function showNote() {
  const note = make("p", { id: "offline-note", role: "status" }, READY);
  document.body.append(note);
  setTimeout(() => note.remove(), NOTE_MILLISECONDS);
}

async function store() {
  // Another page of this server may have a worker with a wider scope.
  const known = await navigator.serviceWorker.getRegistration();
  if (known?.active && known.scope === new URL("./", location.href).href) return;
  byId("offline").textContent = "This page is being stored on this device.";
  await new Promise((resolve) => setTimeout(resolve, WAIT_MILLISECONDS));
  await activation(await navigator.serviceWorker.register("service-worker.js"));
  showNote();
}

async function outcome() {
  if (location.protocol === "file:") return `${READY}: this copy is on your own disk.`;
  if (document.getElementById("solver-data")) return "To use this page without a network, save it as a file.";
  if (!isSecureContext) return "This copy needs a network. Only a site on HTTPS can be stored.";
  try {
    await store();
    return `${READY}: this page is stored on this device. Safari forgets it after seven days without a visit.`;
  } catch {
    // In a sandbox, even reading navigator.serviceWorker throws.
    return "This page needs a network, because the browser did not store it.";
  }
}

export async function installOffline() {
  byId("offline").textContent = await outcome();
}
