// Starts the page: loads the solver, connects the parts, and opens the address bar's scene.

import { catalogue } from "#wasm";
import { showAlert } from "./alert.js";
import { installAppearance } from "./appearance.js";
import { byId, documentRead, meta } from "./dom.js";
import { installEditor } from "./edit/editor.js";
import { installSliders } from "./edit/sliders.js";
import { installUndo } from "./edit/undo.js";
import { installKeys } from "./keys.js";
import { loadSolver } from "./load.js";
import { hideProgress, hideStill, showLoading } from "./loading.js";
import { installOffline } from "./offline.js";
import { installDialogs } from "./panels/dialogs.js";
import { installExports } from "./panels/exports.js";
import { installFiles } from "./panels/files.js";
import { installGallery } from "./panels/gallery.js";
import { installLessons } from "./panels/lessons.js";
import { installListening } from "./panels/listening.js";
import { installModes } from "./panels/modes.js";
import { installRecording } from "./panels/recording.js";
import { installShare } from "./panels/share.js";
import { installStudies } from "./panels/studies.js";
import { followAddress } from "./run/address.js";
import { Check } from "./run/check.js";
import { Player } from "./run/player.js";
import { Session } from "./run/session.js";
import { installAccuracy } from "./show/accuracy.js";
import { installCharts } from "./show/charts.js";
import { installSpectrum } from "./show/spectrum.js";
import { Picture } from "./show/picture.js";
import { installPointer } from "./show/pointer.js";
import { installReadout } from "./show/readout.js";
import { installTransport } from "./show/transport.js";
import { installViewBar } from "./show/view-bar.js";
import { Handles } from "./tools/handles.js";
import { installInspector } from "./tools/inspector.js";
import { Toolbox } from "./tools/toolbox.js";

async function installFrame() {
  await documentRead();
  installAppearance();
  installDialogs();
}

// This script may run before the document is read, so that the solver loads meanwhile.
showLoading(meta("opening"));
const framed = installFrame();

async function start() {
  const [makeWorker] = await Promise.all([loadSolver(), framed]);
  installOffline();
  const choices = catalogue();
  const player = new Player(makeWorker);
  const session = new Session(player);
  const picture = new Picture(player);
  const handles = new Handles(player, session, picture);
  installPointer(player, session, picture, new Toolbox(player, session, handles), handles);
  installInspector(player, session, handles, choices);
  installViewBar(player, session, picture, choices);
  installTransport(player, session);
  installAccuracy(player, session, new Check(player, makeWorker), makeWorker);
  installReadout(player);
  installCharts(player, session);
  installSpectrum(player, makeWorker);
  installSliders(player, session);
  installEditor(player, session, choices);
  installGallery(player, session);
  installFiles(session, installLessons(session));
  installStudies(player, session, choices, makeWorker);
  installModes(player, session, makeWorker);
  installListening(player, makeWorker);
  installRecording(player, picture, makeWorker);
  installShare(player, session);
  installExports(player, session, picture);
  installUndo(session);
  installKeys();
  hideProgress();
  for (const controls of document.querySelectorAll("[data-needs-solver]")) controls.removeAttribute("inert");
  player.on(["run"], hideStill);
  player.addEventListener("fault", hideStill);
  followAddress(session, meta("opening"));
  return session;
}

const started = start();
started.catch(async (error) => {
  await framed;
  hideProgress();
  hideStill();
  byId("title").textContent = "Kansa Waves cannot start";
  showAlert(error.message);
});

Object.assign(window, {
  kansa: {
    /** @param {import("#wasm").Point[]} [probes] */
    runToEnd: async (probes = []) => (await started).runToEnd(probes),
  },
});
