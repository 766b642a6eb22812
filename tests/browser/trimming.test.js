// Runs: stepping, playing, the log, the settings, and work that is slow or fails.

import assert from "node:assert/strict";
import { scenario } from "./fixture.js";
import { cloud, open } from "./site.js";

const done = (it) => it.page.locator("[data-testid=trim-status][data-done=true]").waitFor();

scenario("a run steps forward and back, plays, scrubs and resets", async (it) => {
  await it.visit();
  await it.after(it.id("step").click());
  assert.deepEqual(
    [await it.step(), await it.data("trim-status", "deleted"), await it.data("verdict", "status")],
    [1, "1", "deleted"],
  );
  assert.match(await it.heading(), /q2–q4/);
  await it.key("ArrowRight");
  assert.match(await it.heading(), /q3–q4/);
  await it.after(it.id("step-back").click());
  await it.key("ArrowLeft");
  assert.deepEqual([await it.step(), await it.data("verdict", "status")], [0, "untested"]);
  await it.key("n");
  assert.equal(await it.step(), 1);
  await it.id("complex").focus();
  await it.page.keyboard.press("Space");
  await it.field("Steps a second").selectOption("2");
  await done(it);
  const end = await it.step();
  await it.click(await it.within(it.field("Step of the run"), 0.5, 0.5));
  assert.ok(Math.abs((await it.step()) - end / 2) <= 1);
  await it.press("Reset the run");
  await it.after(it.id("run").click());
  assert.equal(await it.step(), end);
});

scenario("the log shows what was queued again, and only the rows in sight exist", async (it) => {
  await it.visit("family=geom-knn&size=200&sample=1&order=forward&step=end&panel=log");
  const rows = it.id("log").locator("tbody tr");
  const end = await it.step();
  assert.ok(end > 1500 && (await rows.count()) < 25);
  const scroller = it.id("log").locator(".rows");
  await it.after(scroller.evaluate((list) => list.scrollTo(0, list.scrollHeight)));
  await it.after(rows.last().getByRole("button").first().click());
  assert.equal(await it.step(), 1);
  assert.match(await it.text("queue"), /\+1,\d{3}/);
  for (let left = 400; left > 0 && !(await it.id("news").isVisible()); left--) await it.press("Next deletion");
  assert.match(await it.text("news"), /deleted, which queues again/);
});

scenario("a deletion by hand joins the bound, and the measured distance stays within it", async (it) => {
  await it.visit();
  await it.press("Delete by hand");
  assert.match(await it.text("trim-status"), /1 of 14 deleted .* bound 0\.5$/);
  await it.press("Overview");
  await it.press("Distances");
  assert.deepEqual(await it.id("distance").allInnerTexts(), ["0", "0.1", "0.25"]);
  assert.match(await it.id("time-strip").textContent(), /H\s*2/);
  await it.visit("example=octahedron");
  await it.key("Backspace");
  assert.match(await it.text("trim-status"), /bound ∞$/);
  assert.match(await it.text("verdict"), /The guarantee is gone\./);
});

scenario("rounds show their family and bounds; order and method are choices", async (it) => {
  await it.visit("family=block-clique&size=40&sample=0&epsilon=0.05&panel=log");
  const finished = async () => {
    await it.after(it.id("run").click());
    return it.text("trim-status");
  };
  const deleted = async () => Number((await finished()).match(/^(\d+) of/)[1]);
  const set = (name, value) => (name.startsWith("Seed") ? it.fill(name, value) : it.choose(name, value));
  await set("Schedule", "rounds");
  await it.press("Next round");
  assert.equal(await it.id("family").getByRole("button").count(), Number(await it.data("trim-status", "deleted")));
  await it.press("Overview");
  await finished();
  await it.press("Why this bound?");
  const bounds = async () => (await it.text("bounds")).match(/[\d.]+/g).map(Number);
  const [chained, round, additive] = await bounds();
  assert.ok(0 < chained && chained <= round && round < additive);
  await set("Schedule", "colouring");
  await finished();
  const [, certified, , promised] = await bounds();
  assert.ok(certified <= promised);
  await set("Schedule", "sequential");
  const byHomology = await deleted();
  await set("Method", "domination");
  assert.ok((await deleted()) < byHomology);
  await set("Order", "random");
  const firstTested = async (seed) => {
    await set("Seed of the order", seed);
    await it.after(it.id("step").click());
    return it.heading();
  };
  const one = await firstTested("1");
  const two = await firstTested("2");
  assert.ok(one !== two && one === (await firstTested("1")));
});

scenario("a lower-star filtration trims its vertices", async (it) => {
  await it.visit("example=terrain");
  await it.click(await it.locate("#129"));
  assert.match(await it.heading(), /^Vertex/);
  assert.match(await it.text("verdict"), /inside a surface/);
  await it.after(it.id("run").click());
  assert.ok(Number(await it.data("trim-status", "deleted")) > 20);
  await it.press("Overview");
  await it.press("Distances");
  assert.deepEqual(await it.id("distance").allInnerTexts(), ["0", "0", "0"]);
});

scenario("the slack diagrams and the table select, and colouring changes the picture", async (it) => {
  await it.visit("example=single-edge&select=u&panel=slack");
  assert.match(await it.text("regularity"), /Regular\s+50%\s+Median margin\s+3\s+90th percentile\s+3/);
  await it.click(await it.within(it.id("rsd").locator("circle").first(), 0.5, 0.5));
  assert.match(await it.heading(), /^Vertex v/);
  await it.after(it.id("run").click());
  assert.match(await it.text("regularity"), /Distance from the slack diagram at the start\s+3/);

  await it.visit("example=running-example&select=&panel=table&step=1");
  const first = it.id("table").locator("tbody tr").first();
  await it.press("Value");
  await it.press("Value");
  assert.match(await first.innerText(), /q2–q4\s+1\.1\s+0\s+deleted\s+cone\s+0\.6/);
  await it.after(first.getByRole("button").click());
  assert.match(await it.heading(), /q2–q4/);
  await it.key("Escape");
  await it.press("Picture");
  const pictures = new Set();
  for (const mode of ["status", "value", "cost", "margin", "round"]) {
    await it.choose("Colour by", mode);
    pictures.add(await it.pixels());
  }
  assert.equal(pictures.size, 5);
});

/** Points in a space so large that their links are slow to reduce: trimming them takes far longer than the test. */
async function startLongRun(it) {
  await it.visit();
  await open(it.page, "points.csv", cloud(400, 30));
  await it.choose("Degree bound p", "3");
  await it.id("run").click();
  await it.page.locator("[data-testid=trim-status]:not([data-step='0'])").waitFor();
}

scenario("a long run shows its progress, and Cancel stops it where it is", async (it) => {
  await startLongRun(it);
  assert.ok(Number(await it.page.getByRole("progressbar", { name: "Trimming" }).getAttribute("value")) > 0);
  await it.after(it.id("cancel").click());
  const stopped = await it.step();
  assert.equal(await it.data("trim-status", "done"), "false");
  await it.id("run").click();
  await it.after(it.id("reset").click());
  assert.ok(stopped > 0 && (await it.step()) === 0, "the answer to the outdated run is dropped");
});

scenario("the tip of an edge gives no cost from an earlier step", async (it) => {
  await it.visit("example=triangle&select=&colour=cost");
  const spot = await it.locate("x–z");
  await it.page.mouse.move(spot.x, spot.y);
  assert.match(await it.page.locator(".complex .tip").innerText(), /ρ = 0/);
  await it.choose("Colour by", "round");
  await it.key("End");
  const moved = await it.locate("x–z");
  await it.page.mouse.move(moved.x, moved.y);
  assert.doesNotMatch(await it.page.locator(".complex .tip").innerText(), /ρ/);
});

scenario("a slow diagram holds nothing up, and can be cancelled", async (it) => {
  await it.visit();
  await open(it.page, "points.csv", cloud(300, 30));
  await it.choose("Degree bound p", "3");
  await it.after(it.page.evaluate(() => (location.hash += "&panel=diagrams")));
  await it.button("Measure without it").click();
  await it.id("find").fill("0 1");
  await it.id("find").press("Enter");
  await it.id("verdict").waitFor();
  await it.page.getByRole("progressbar", { name: "Computing diagrams" }).waitFor();
  await it.after(it.id("cancel").click());
  assert.ok(await it.page.locator(".time").getByRole("button", { name: "Try again" }).isVisible());
});

scenario(
  "a worker that dies gives a message, and the work goes on",
  async (it) => {
    await it.visit("example=running-example&select=u,v&step=2");
    const crash = () => {
      self.onmessage = () => {
        throw new Error("crashed on purpose");
      };
    };
    await Promise.all(it.page.workers().map((worker) => worker.evaluate(crash)));
    await it.after(it.id("step").click());
    assert.match(await it.text("error"), /A worker stopped: .*crashed on purpose.*data is intact/);
    assert.equal(await it.step(), 2);
    await it.after(it.id("step").click());
    assert.deepEqual([await it.step(), await it.counts()], [3, [6, 14]]);
  },
  { errors: /crashed on purpose/ },
);
