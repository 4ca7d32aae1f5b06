// The one banner for whatever has no field to stand beside.

import { byId, onClick } from "./dom.js";

/**
 * @param {string} message
 * @param {{ label: string, act: () => void }} [action]
 */
export function showAlert(message, action) {
  const button = byId("alert-action");
  byId("alert").hidden = false;
  byId("alert-text").textContent = message;
  button.hidden = !action;
  button.textContent = action?.label ?? "";
  button.onclick = () => {
    hideAlert();
    action?.act();
  };
}

export function hideAlert() {
  byId("alert").hidden = true;
}

export function installAlert() {
  onClick("alert-close", hideAlert);
}
