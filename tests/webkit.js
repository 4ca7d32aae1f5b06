// Drives WebKitGTK, the engine of Safari, on a screen of its own. The few WebDriver calls need no library.

import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { until } from "./support.js";

export const hasWebKit = ["WebKitWebDriver", "Xvfb"].every((name) => !spawnSync(name, ["--help"]).error);

/** WebDriver's codes. */
const KEYS = { Delete: "\ue017" };

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

export async function openWebKit(test) {
  const screen = spawn("Xvfb", ["-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1400x1000x24"], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  const [[display], port] = await Promise.all([once(screen.stdout, "data"), freePort()]);
  const env = { ...process.env, DISPLAY: `:${String(display).trim()}`, GDK_BACKEND: "x11" };
  const driver = spawn("WebKitWebDriver", [`--port=${port}`], { env, stdio: "ignore" });
  let root = `http://127.0.0.1:${port}`;
  async function call(path, body, method = body ? "POST" : "GET") {
    const response = await fetch(root + path, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error} ${value.message}`);
    return value;
  }
  test.after(async () => {
    await call("", undefined, "DELETE").catch(() => {});
    driver.kill();
    screen.kill();
  });
  await until(() => call("/status"));
  const capabilities = { alwaysMatch: { timeouts: { script: 60_000 } } };
  root += `/session/${(await call("/session", { capabilities })).sessionId}`;

  const evaluate = (action, ...args) =>
    call("/execute/sync", { script: `return (${action})(...arguments)`, args });
  const find = (value) => call("/element", { using: "css selector", value });
  return {
    evaluate,
    goto: (url) => call("/url", { url }),
    stroke([start, ...rest]) {
      const move = ([x, y]) => ({ type: "pointerMove", x, y });
      const [down, up] = ["pointerDown", "pointerUp"].map((type) => ({ type, button: 0 }));
      const actions = [move(start), down, ...rest.map(move), up];
      return call("/actions", { actions: [{ type: "pointer", id: "mouse", actions }] });
    },
    press(key) {
      const actions = ["keyDown", "keyUp"].map((type) => ({ type, value: KEYS[key] }));
      return call("/actions", { actions: [{ type: "key", id: "keys", actions }] });
    },
    enterFrame: () => call("/frame", { id: 0 }),
    /** Waits until the element can be clicked. */
    click: (selector) =>
      until(async () => !(await call(`/element/${Object.values(await find(selector))[0]}/click`, {}))),
    sees: (selector, text) =>
      until(async () => {
        const shown = await evaluate((selector) => document.querySelector(selector).textContent, selector);
        if (!shown.includes(text)) throw new Error(`${selector} shows “${shown}”, and not “${text}”.`);
        return true;
      }),
  };
}
