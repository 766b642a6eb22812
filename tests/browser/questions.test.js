// Questions about a whole run. The values of the ring are those of docs/mathematics.md and of the lessons.

import assert from "node:assert/strict";
import { scenario } from "./fixture.js";

scenario("a finished run says what it saved, and how few edges there could be", async (it) => {
  await it.visit("example=ring&select=");
  assert.equal(await it.id("fewest").count(), 0);
  await it.press("Trim all");
  // Eleven edges join twelve points, one closes the loop and one fills it.
  assert.equal(await it.data("fewest", "value"), "13");
  // A complete graph on twelve vertices has 12 + 66 + 220 + 495 simplices up to dimension 3.
  assert.equal(await it.data("simplices", "before"), "793");
  await it.press("Accept an error of 0.3");
  assert.equal(await it.id("fewest").count(), 0);
});

scenario("Next walks through the blocked edges, each with its history", async (it) => {
  await it.visit("example=triangle&select=&step=end");
  const blocked = it.id("fate").and(it.page.locator("[data-name=blocked]"));
  assert.equal(await blocked.getAttribute("data-count"), "2");
  await it.after(blocked.click());
  await it.press("Next");
  const first = await it.heading();
  assert.match(await it.text("history"), /passes at first, but step 1 deletes/);
  await it.after(it.id("next").click());
  assert.notEqual(await it.heading(), first);
});

scenario("Compare shows what only one of two runs kept, and an edge has both verdicts", async (it) => {
  await it.visit("example=ring&select=&step=end");
  await it.press("Compare");
  await it.press("earliest first");
  await it.after(it.page.reload());
  const now = await it.data("comparison", "only-now");
  const before = await it.data("comparison", "only-before");
  assert.equal(now - before, 35 - 21);
  await it.find("a g");
  assert.match(await it.text("verdict-before"), /^In the first run, latest first: Deleted/);
});

scenario("the degree above is shown as not promised", async (it) => {
  await it.visit("example=square&select=&dim=0&step=end");
  await it.after(it.page.getByRole("button", { name: "What about degree 1?" }).click());
  // Both diagonals go, so the loop from 4 to 6 never dies.
  assert.match(await it.text("above"), /H₁ is not promised: 1 point before, 1 now\. It has moved by ∞,/);
});

scenario("a bar's cycle is joined to the edge, in words and in the picture", async (it) => {
  await it.visit("example=square&select=a,c");
  const before = await it.pixels();
  await it.press("Why does this bar matter?");
  assert.match(await it.text("join"), /the loop a–b–c–d, which two triangles on a–c fill.*leaves H₀ alone/s);
  assert.notEqual(await it.pixels(), before);
});
