// From the link to the diagram and back. The square's sides enter at 1 to 4, and its diagonals a–c and b–d at 6 and 8.

import assert from "node:assert/strict";
import { scenario } from "./fixture.js";

const bar = (it, degree) => it.id("diagram-bar").and(it.page.locator(`[data-degree='${degree}']`));
const reason = (it, name) => it.id("reason").and(it.page.locator(`[data-reason=${name}]`));
const time = (it) => it.value("Time t");

/** Each way to use a button. */
const WAYS = { pointer: (locator) => locator.click(), keyboard: (locator) => locator.press("Enter") };

scenario("a visit with no fragment opens on the overview, and one click trims", async (it) => {
  await it.visit("");
  assert.match(await it.text("overview"), /^Which of these \d+ edges/);
  const [, edges] = await it.counts();
  const box = await it.id("overview").locator(".frame").boundingBox();
  assert.ok(box.height > 350 && box.y + box.height < 768);
  await it.press("Trim all");
  assert.match(await it.text("overview"), /No point of the diagram has moved/);
  const counts = await it.id("reason").evaluateAll((all) => all.map((count) => Number(count.dataset.count)));
  assert.equal(
    counts.reduce((sum, count) => sum + count),
    edges,
  );
});

scenario("a verdict says what its deletion would do, and then what it did", async (it) => {
  await it.visit("example=square&select=a,c");
  assert.match(await it.text("consequence"), /^If it went: A loop would last until 8 instead of 6\./);
  assert.equal(await it.data("consequence", "distance"), "2");
  assert.ok(await it.page.getByRole("img", { name: "The points of the diagram that change" }).isVisible());
  await it.press("Delete by hand");
  assert.match(await it.text("consequence"), /^In the diagram: A loop lasted until 8 instead of 6\./);
  await it.visit("example=slack-window&select=v");
  assert.match(await it.text("consequence"), /A component would appear from 9 to 11\./);
  await it.find("d");
  assert.match(await it.text("consequence"), /Nothing up to degree 2 would change/);
});

for (const [way, use] of Object.entries(WAYS)) {
  scenario(`by ${way}, a point leads to its cycle and to its edges`, async (it) => {
    await it.visit("example=square&select=");
    const before = await it.pixels();
    await it.after(use(bar(it, 1)));
    assert.match(await it.text("bar-witness"), /At 4, the edge a–d completes the loop a–b–c–d\. At 6, the triangle/);
    assert.equal(await time(it), "4");
    assert.notEqual(await it.pixels(), before);
    await it.after(it.page.reload());
    await it.after(use(it.button("Death edge a–c")));
    assert.match(await it.heading(), /^Edge a–c/);
    await it.after(use(it.button("Overview")));
    await it.after(use(it.id("components")));
    await it.after(use(bar(it, 0).and(it.page.locator("[data-death='3']"))));
    assert.match(await it.text("bar-witness"), /At 3, the edge c–d joins it/);
    assert.equal(await time(it), "3");
  });

  scenario(`by ${way}, a point of an image leads to its vertex`, async (it) => {
    await it.visit("example=terrain");
    await it.after(use(bar(it, 1).and(it.page.locator("[data-death='218']"))));
    await it.after(use(it.page.getByRole("button", { name: /^Death vertex/ })));
    assert.match(await it.heading(), /^Vertex #\d+ enters at 218$/);
  });

  scenario(`by ${way}, a reason picks out its edges in the complex and the table`, async (it) => {
    await it.visit("example=square&select=&step=end");
    const before = await it.pixels();
    assert.equal(await reason(it, "empty").getAttribute("data-count"), "4");
    await it.after(use(reason(it, "disconnected")));
    assert.notEqual(await it.pixels(), before);
    await it.after(use(it.button("Table")));
    assert.deepEqual(await it.id("table").locator("tbody").getByRole("button").allInnerTexts(), ["a–c"]);
  });

  // The ladder's top edges have the bars [10, 13), [13, 15) and [15, 16).
  scenario(`by ${way}, a bar that was paid for leads to its deletion`, async (it) => {
    await it.visit("example=ladder&select=&epsilon=3&order=forward&step=end&panel=bound");
    assert.match(await it.text("bounds"), /chained bound\s+6\s+sum of costs\s+6/);
    if (way === "pointer") {
      const label = await it.id("paid-bars").locator("svg text", { hasText: "b–c" }).boundingBox();
      const { x } = await it.within(it.id("paid-bars").locator(".picture"), 0.65, 0);
      await it.click({ x, y: label.y + label.height / 2 });
    } else await it.after(use(it.id("paid-bars").getByRole("button", { name: "b–c" })));
    assert.match(await it.heading(), /^Edge b–c/);
    assert.match(await it.text("verdict"), new RegExp(`^Deleted at step ${await it.step()}\\.`));
  });
}

scenario("a budget is kept, and a refusal leads to the deletions that used it up", async (it) => {
  await it.visit("example=ladder&select=&order=forward");
  await it.id("settings").click();
  await it.fill("Error budget", "-1");
  assert.equal(await it.field("Error budget").getAttribute("aria-invalid"), "true");
  await it.fill("Error budget", "5");
  await it.after(it.id("run").click());
  assert.match(await it.text("trim-status"), /bound 5$/);
  await it.find("c d");
  await it.after(it.page.reload());
  assert.match(await it.text("verdict"), /^Refused for the budget\..*a–b .* b–c .*length 6 > budget = 5/);
  await it.press("Show the chain");
  assert.match(await it.id("paid-bars").textContent(), /with c–d: 6, over budget/);
  await it.after(it.id("paid-bars").getByRole("button").first().click());
  assert.match(await it.heading(), /^Edge a–b/);
});

scenario("a distance is called measured only if no trimming went into it", async (it) => {
  await it.visit("family=circle&size=300&sample=0&step=end&panel=diagrams");
  assert.doesNotMatch(await it.text("diagrams"), /Measured:/);
  const measure = it.id("diagrams").getByRole("button", { name: /^Measure/ });
  await it.after(measure.click());
  assert.match(await it.text("diagrams"), /Measured:/);
});

scenario("a slow consequence does not hold up its verdict, and can be cancelled", async (it) => {
  await it.visit("example=square&select=a,d");
  const ignoreConsequences = () => {
    const answer = self.onmessage;
    self.onmessage = (event) => {
      if (!JSON.stringify(event.data).includes("Consequence")) answer(event);
    };
  };
  await Promise.all(it.page.workers().map((worker) => worker.evaluate(ignoreConsequences)));
  await it.id("find").fill("a c");
  await it.id("find").press("Enter");
  await it.page.getByRole("progressbar", { name: "Computing diagrams" }).waitFor();
  assert.match(await it.text("verdict"), /disconnected at 6/);
  const ended = Promise.any(it.page.workers().map((worker) => new Promise((closed) => worker.on("close", closed))));
  await it.after(it.id("cancel").click());
  await ended;
  await it.press("Try again");
  assert.equal(await it.data("consequence", "distance"), "2");
});
