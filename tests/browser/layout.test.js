// How much is on the screen, and whether it fits.

import assert from "node:assert/strict";
import { scenario } from "./fixture.js";

const CONTROLS = "button, a[href], input, select, summary, [tabindex]";

scenario("the first screen has at most 24 controls, apart from the points of the diagram", async (it) => {
  await it.visit("");
  const isCounted = (control) =>
    control.checkVisibility({ visibilityProperty: true }) && !control.matches("[aria-label^=H][aria-pressed]");
  const flags = await Promise.all(
    (await it.page.locator(CONTROLS).all()).map((control) => control.evaluate(isCounted)),
  );
  const count = flags.filter(Boolean).length;
  assert.ok(count > 15 && count <= 24, `${count} controls`);
});

const SCREENS = [
  [1366, 768, ["verdict", "cost", "link", "barcode", "slack-strip", "slack", "history"]],
  [911, 512, ["verdict", "cost", "link", "barcode", "slack-strip"]],
  [390, 800, ["verdict", "cost"]],
];
for (const [width, height, parts] of SCREENS) {
  scenario(
    `at ${width}×${height} the picture, the time strip and ${parts.join(", ")} are in view together`,
    async (it) => {
      await it.visit("example=running-example&select=u,v&step=1");
      const bar = await it.page.locator(".run-bar").boundingBox();
      assert.ok(bar.height < 50 && bar.y + bar.height <= height + 1, "the run bar is one row");
      for (const name of ["complex", "time-strip", ...parts]) {
        const box = await it.id(name).boundingBox();
        assert.ok(box.y >= 0 && box.y + box.height <= bar.y + 1 && box.x + box.width <= width, name);
      }
      assert.ok((await it.id("complex").boundingBox()).height >= 240);
      assert.ok(await it.button("Play").isVisible(), "Play has its name, with or without its text");
    },
    { viewport: { width, height } },
  );
}

scenario(
  "no line runs through a caption of the obstruction barcode",
  async (it) => {
    await it.visit();
    const boxes = (selector, hasText) =>
      it
        .id("barcode")
        .locator(selector, { hasText })
        .evaluateAll((all) => all.map((element) => element.getBoundingClientRect().toJSON()));
    const captions = await boxes("text", "touches");
    const uprights = (await boxes("polyline")).filter((line) => line.width === 0);
    assert.equal(captions.length, 3);
    assert.ok(uprights.length > 3);
    for (const caption of captions) {
      const middle = caption.y + caption.height / 2;
      const crosses = (line) =>
        caption.left < line.x && line.x < caption.right && line.top <= middle + 2 && middle - 2 <= line.bottom;
      assert.deepEqual(uprights.filter(crosses), []);
    }
  },
  { viewport: { width: 911, height: 512 } },
);

scenario("the barcode stays in view, and stands still, while a run plays", async (it) => {
  await it.visit("example=ring&select=");
  const bars = () => it.id("time-strip").locator(".picture").innerHTML();
  const before = await bars();
  await it.id("play").click();
  await it.field("Steps a second").selectOption("3");
  await it.after(it.page.locator("[data-testid=trim-status][data-done=true]").waitFor());
  assert.equal(await bars(), before);
});

scenario("how a file was read is said only of a user's file, and strengths are explained", async (it) => {
  await it.visit("example=les-miserables");
  assert.match(await it.text("summary"), /time is minus the strength$/);
  assert.match(await it.heading(), /enters at −17, strength 17/);
});
