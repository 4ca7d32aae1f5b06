// A mouse and a keyboard in each of the three browsers, behind the same few calls.

import puppeteer from "puppeteer-core";
import { openWebKit } from "./webkit.js";

/** Whatever Firefox asks of the outside goes to the test's own server, which has none of it. */
export async function openFirefox(site, test) {
  const port = Number(new URL(site.url).port);
  const firefox = await puppeteer.launch({
    browser: "firefox",
    executablePath: process.env.FIREFOX,
    extraPrefsFirefox: {
      "network.proxy.type": 1,
      "network.proxy.http": "127.0.0.1",
      "network.proxy.ssl": "127.0.0.1",
      "network.proxy.http_port": port,
      "network.proxy.ssl_port": port,
    },
    timeout: 90_000,
  });
  test.after(() => firefox.close());
  const page = await firefox.newPage();
  await page.setViewport({ width: 1280, height: 800 });
  return page;
}

/** Playwright and Puppeteer have these calls in common. */
const handOn = (page) => ({
  goto: (url) => page.goto(url),
  evaluate: (action, value) => page.evaluate(action, value),
  press: (key) => page.keyboard.press(key),
  async stroke([start, ...rest]) {
    await page.mouse.move(...start);
    await page.mouse.down();
    for (const place of rest) await page.mouse.move(...place);
    await page.mouse.up();
  },
});

export const HANDS = {
  Chromium: async (site, test) => handOn(await site.visit(test, "about:blank")),
  Firefox: async (site, test) => handOn(await openFirefox(site, test)),
  WebKit: (_, test) => openWebKit(test),
};
