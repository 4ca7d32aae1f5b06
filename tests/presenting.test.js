import assert from "node:assert/strict";
import { test } from "node:test";
import { changing, press, sees, useSite } from "./support.js";

const site = useSite();

test("Space and the page keys work whatever was clicked last, and Escape leaves a presentation", async (t) => {
  const page = await site.open(t, "#preset=ripples");
  await press(page, "Presentation mode");
  await page.keyboard.press("Space");
  await sees(page, "#state", "Playing");
  const slider = page.locator("#sliders [type=range]").first();
  await slider.click();
  const value = await slider.inputValue();
  await page.keyboard.press("PageDown");
  assert.deepEqual(
    [await slider.inputValue(), await page.getAttribute("#present", "aria-pressed")],
    [value, "true"],
  );
  await page.keyboard.press("Escape");
  assert.equal(await page.getAttribute("#present", "aria-pressed"), "false");
});

test("a lesson that is presented leaves room for the wave and for the chart that it speaks of", async (t) => {
  const viewport = { width: 1920, height: 1080 };
  const page = await site.open(t, "#preset=kink", { viewport });
  await press(page, "Lessons");
  await changing(page, () => page.getByRole("button", { name: "Energy, and why" }).click());
  await press(page, "Presentation mode");
  const [wave, energy] = await Promise.all(
    ["#plot", "[data-chart=energy] canvas"].map((part) => page.locator(part).boundingBox()),
  );
  assert.ok(wave.height > 0.55 * viewport.height && energy.y + energy.height < viewport.height);
});
