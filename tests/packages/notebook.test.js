// The example notebook, which scripts/check-install has run and saved as HTML.

import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { scenario } from "../browser/fixture.js";
import { settled } from "../browser/site.js";

scenario("the explorers of the example notebook can be used", async (it) => {
  await it.page.goto(pathToFileURL(process.env.HOMTRIM_NOTEBOOK).href);
  const [, points, network] = it.page.frames();
  for (const [frame, vertices] of [
    [points, "40"],
    [network, "4"],
  ]) {
    await (await frame.frameElement()).scrollIntoViewIfNeeded();
    await settled(frame);
    assert.equal(await frame.getByTestId("summary").getAttribute("data-vertices"), vertices);
  }
  // The diagonal closes the square at 2, and is what fills it.
  assert.match(await network.locator(".inspector").innerText(), /Aachen–Celle.*Blocked/s);
  await network.getByTestId("step").click();
  await settled(network);
  assert.match(await network.locator(".inspector").innerText(), /Bonn–Dessau.*Deleted at step 1/s);
});
