import assert from "node:assert/strict";
import { test } from "node:test";
import { colouredPixels, press, runToEnd, sees, useSite } from "./support.js";

const site = useSite();

test("a worker that dies is reported, and the same settings run again", async (t) => {
  const page = await site.open(t, "#preset=kink&time.end=3");
  await page
    .workers()[0]
    .evaluate(() => void setTimeout(() => new WebAssembly.Memory({ initial: 1, maximum: 1 }).grow(1)));
  await sees(page, "#alert", "run out of memory");
  await press(page, "Run again");
  assert.equal((await runToEnd(page)).runs[0].time, 3);
});

test("a set-up that runs out of memory is reported", async (t) => {
  const page = await site.visit(t, "about:blank", { serviceWorkers: "block" });
  // This worker finds the rest of its address space taken as soon as it has started.
  const hog = `addEventListener("message", ({ data }) => data.name === "open" && memory.grow(65536 - memory.buffer.byteLength / 65536));
    WebAssembly.Instance = new Proxy(WebAssembly.Instance, { construct(Real, parameters) {
      const instance = new Real(...parameters);
      self.memory = instance.exports.memory;
      return instance;
    } });`;
  const starve = async (route) =>
    route.fulfill({ contentType: "text/javascript", body: hog + (await (await route.fetch()).text()) });
  await page.context().route("**/worker-*.js", starve, { times: 1 });
  await page.goto(`${site.url}#preset=kink`);
  await sees(page, "#alert", "run out of memory");
  await press(page, "Run again");
  assert.equal((await runToEnd(page)).runs[0].time, 10);
});

test("the refusal of a scene that has been replaced is not held against the next", async (t) => {
  const script = () => {
    const { postMessage } = Worker.prototype;
    let held = null;
    // The flat scene's set-up is held back until the next scene has been sent to be planned.
    Worker.prototype.postMessage = function (message) {
      if (message.name === "open" && /shape = 0\.001/.test(message.parameters[0])) {
        held = message;
        location.hash = "#preset=kink&time.end=2";
        return;
      }
      if (held) postMessage.call(this, held);
      held = null;
      postMessage.call(this, message);
    };
  };
  const page = await site.open(t, "#preset=kink&space.shape=0.001", { script });
  assert.equal((await runToEnd(page)).runs[0].time, 2);
});

test("a lost WebGL context shows the map, and then the surface again", async (t) => {
  const page = await site.open(t, "#preset=drum");
  assert.ok((await colouredPixels(page, "#surface")) > 5000);
  await page.evaluate(() =>
    (window.loser = document
      .getElementById("surface")
      .getContext("webgl2")
      .getExtension("WEBGL_lose_context")).loseContext(),
  );
  await page.locator("#surface").waitFor({ state: "hidden" });
  assert.ok((await colouredPixels(page, "#plot")) > 50_000);
  await page.evaluate(() => window.loser.restoreContext());
  await page.locator("#surface").waitFor();
  assert.ok((await colouredPixels(page, "#surface")) > 5000);
});

test("without WebGL2 the map shows", async (t) => {
  const script = () => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, options) {
      return kind === "webgl2" ? null : getContext.call(this, kind, options);
    };
  };
  assert.ok((await colouredPixels(await site.open(t, "#preset=drum", { script }), "#plot")) > 50_000);
});

test("a browser without SIMD is told so", async (t) => {
  await sees(
    await site.visit(t, "", { script: () => (WebAssembly.validate = () => false) }),
    "#alert",
    "lacks WebAssembly SIMD",
  );
});
