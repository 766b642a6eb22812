// Selecting a vertex or an edge, and what the page then says and shows about it.

import assert from "node:assert/strict";
import { scenario } from "./fixture.js";

scenario("a link that names no filtration means the running example, all in view", async (it) => {
  await it.visit("dim=2");
  assert.deepEqual(await it.counts(), [6, 14]);
  assert.match(
    await it.text("verdict"),
    /^Blocked\. .*loop q1–q2–q3–q4 from 0\.6 until q2–q4 fills it at 1\.1, so ρ = 0\.5 > ε = 0\.$/,
  );
  assert.equal(await it.data("verdict", "status"), "untested");
  assert.equal(Number(await it.data("cost", "value")), 1.1 - 0.6);
  assert.doesNotMatch(await it.page.locator("body").innerText(), /\d\.\d{8}/);
  for (const name of [
    "complex",
    "verdict",
    "consequence",
    "link",
    "barcode",
    "slack",
    "slack-strip",
    "time-strip",
    "step",
    "run",
    "trim-status",
  ]) {
    const box = await it.id(name).boundingBox();
    assert.ok(box.height > 10 && box.y + box.height <= 768 && box.x + box.width <= 1366, name);
  }
});

scenario("a click selects an edge, a vertex, a ghost, or nothing", async (it) => {
  await it.visit();
  const ghost = await it.locate("q2–q4");
  await it.click(await it.locate("u–q3"));
  assert.match(await it.heading(), /^Edge u–q3 enters at 0\.4$/);
  await it.click(await it.locate("q1"));
  assert.match(await it.text("verdict"), /^Not a candidate\./);
  await it.after(it.id("run").click());
  await it.click(ghost);
  assert.match(await it.text("verdict"), /^Deleted at step 1\. Its link is a cone/);
  assert.equal(await it.data("verdict", "status"), "deleted");
  await it.click(await it.within(it.id("complex"), 0.03, 0.03));
  assert.ok(await it.id("overview").isVisible());
});

scenario("the complex pans, zooms and turns, and a vertex can be dragged", async (it) => {
  await it.visit();
  const whole = await it.pixels();
  const q3 = await it.locate("q3");
  const corner = await it.within(it.id("complex"), 0.9, 0.1);
  await it.drag(corner, { x: corner.x - 90, y: corner.y });
  assert.ok(Math.abs((await it.locate("q3")).x - (q3.x - 90)) < 10);
  await it.press("Show all");
  assert.equal(await it.pixels(), whole);
  await it.page.mouse.move(corner.x, corner.y);
  await it.after(it.page.mouse.wheel(0, -200));
  assert.notEqual(await it.pixels(), whole);
  await it.press("Show all");
  await it.drag(q3, { x: q3.x, y: q3.y - 120 });
  assert.ok(Math.abs((await it.locate("q3")).y - (q3.y - 120)) < 10);
  assert.match(await it.heading(), /u–v/);

  await it.visit("example=octahedron");
  const top = await it.locate("z+");
  const side = await it.locate("x+");
  await it.drag(corner, { x: corner.x + 100, y: corner.y });
  assert.ok(Math.abs((await it.locate("z+")).x - top.x) < 10 && Math.abs((await it.locate("x+")).y - side.y) > 20);
});

scenario("p, ε and the field change the verdict, and a wrong ε changes nothing", async (it) => {
  await it.visit();
  await it.id("settings").click();
  await it.fill("Tolerance ε (epsilon)", "0.5");
  assert.match(await it.text("verdict"), /^Can be deleted\..*0\.5 ≤ ε = 0\.5/);
  await it.fill("Tolerance ε (epsilon)", "-1");
  assert.equal(await it.field("Tolerance ε (epsilon)").getAttribute("aria-invalid"), "true");
  assert.match(await it.text("verdict"), /ε = 0\.5/);
  await it.choose("Degree bound p", "1");
  assert.equal(await it.text("cost"), "cost ρ = 0.1");
  await it.visit("example=projective-plane-link");
  assert.equal(await it.data("cost", "value"), "inf");
  await it.choose("Field", "3");
  assert.equal(await it.data("cost", "value"), "0");
});

scenario("one time t drives the complex and the link", async (it) => {
  await it.visit();
  const caption = () => it.id("link").locator("figcaption").innerText();
  const atLoop = await it.pixels();
  assert.equal(await caption(), "At t = 0.6: 4 vertices, 4 of 5 edges.");
  await it.key(",");
  assert.equal(await caption(), "At t = 0.5: 4 vertices, 0 of 5 edges.");
  assert.notEqual(await it.pixels(), atLoop);
  await it.press("Let time run");
  await it.page.getByText("At t = 1.1: 4 vertices, 5 edges.").waitFor();
  await it.press("Auto");
  assert.equal(await it.pixels(), atLoop);
  await it.id("link").locator("text", { hasText: "q3" }).hover({ force: true });
  assert.equal(await caption(), "q3 enters the link at 0.4, set by u–q3.");
  await it.press("List");
  assert.match(await it.text("link"), /q1\s+0\.2\s+u–q1/);
});

scenario("the obstruction barcode points to a time t that lies beyond its axis", async (it) => {
  await it.visit();
  for (const [time, label] of [
    ["50", "t →"],
    ["-50", "← t"],
    ["0.8", "t"],
  ]) {
    await it.fill("Time t", time);
    await it.key("Enter");
    assert.ok(await it.id("barcode").getByText(label, { exact: true }).isVisible(), time);
  }
});

scenario("picking a bar shows its witness", async (it) => {
  await it.visit();
  assert.match(await it.text("witness"), /H̃₁ \[0\.6, 1\.1\): the loop q1–q2–q3–q4\. Opened by .*closed by .*q2.*q4/);
  const before = await it.pixels();
  await it.click(await it.within(it.id("barcode").locator("polygon").first(), 1.5, 0.5));
  assert.match(await it.text("witness"), /H̃₋₁ \(−∞, 0\.2\): the link is still empty/);
  await it.press("The next bar");
  assert.match(await it.text("witness"), /H̃₀ \[0\.2, 0\.6\): .* apart from /);
  assert.notEqual(await it.pixels(), before);
});

scenario("a dragged value leaves the diagram still inside its window only", async (it) => {
  await it.visit("example=slack-window");
  assert.match(await it.text("slack"), /from 2 to 9 .*backward\s+3\s+forward\s+4\s+margin\s+3\s+bi-grade\s+\(−1, 0\)/s);
  const handle = it.field("Try another value");
  const [least, most] = await Promise.all(["min", "max"].map(async (name) => Number(await handle.getAttribute(name))));
  const at = (value) => it.within(handle, (value - least) / (most - least), 0.5);
  const bars = () => it.id("time-strip").locator("rect").count();
  const unmoved = await bars();
  await it.drag(await at(5), await at(7.5));
  assert.match(await it.text("slack"), /At 7\.\d+ the diagrams are the same\./);
  assert.equal(await bars(), unmoved);
  await it.drag(await at(7.5), await at(10.5));
  assert.match(await it.text("slack"), /At 10\.\d+ the diagrams move by 0\.\d+\./);
  assert.equal(await bars(), unmoved + 1);
  await it.press("Put back");
  assert.equal(await bars(), unmoved);
});

scenario("τ gives the robust window", async (it) => {
  await it.visit("example=unstable-slack-g");
  assert.match(await it.text("slack"), /forward\s+1\.75/);
  await it.click(await it.within(it.field("Scale τ"), 0.7, 0.5));
  assert.match(await it.text("slack"), /window is \[−1, 5\).*forward\s+5/s);
});

scenario("history names the deletion that blocked the edge, and goes to it", async (it) => {
  await it.visit("example=running-example&select=u,v&epsilon=0.5&step=end");
  assert.match(
    await it.text("history"),
    /u–v passes at first, but step 1 deletes q2–q4, which filled its loop, and its cost becomes infinite\./,
  );
  await it.press("Go to step 1");
  assert.deepEqual([await it.step(), await it.data("cost", "value")], [1, "inf"]);
});

scenario("Find takes labels in any order and with any separator", async (it) => {
  await it.visit("example=octahedron");
  for (const text of ["y- x+", "x+,y-", "x+-y-", "y-–x+"]) {
    await it.find("z+");
    await it.find(text);
    assert.match(await it.heading(), /^Edge x\+–y-/, text);
  }
  await it.id("find").fill("nobody");
  assert.ok(await it.page.getByText("No such vertex or edge").isVisible());
  await it.visit("example=les-miserables");
  await it.id("find").fill("Cosette mar");
  await it.after(it.page.getByRole("option", { name: /Marius/ }).click());
  assert.match(await it.heading(), /Cosette–Marius|Marius–Cosette/);
});

scenario("the slack window is always there, and its numbers are one click off", async (it) => {
  await it.visit("example=slack-window&select=v");
  assert.match(await it.text("slack"), /from 2 to 9/);
  assert.doesNotMatch(await it.text("slack"), /bi-grade/);
  await it.press("Details");
  await it.after(it.page.reload());
  assert.match(await it.text("slack"), /bi-grade/);
});

scenario("ε can be dragged along the bar that sets the cost", async (it) => {
  await it.visit();
  const handle = it.field("Drag ε");
  await it.drag(await it.within(handle, 0.01, 0.5), await it.within(handle, 0.95, 0.5));
  assert.match(await it.text("verdict"), /^Can be deleted/);
  assert.match(await it.text("settings"), /ε = 0\.[5-9]/);
});

// The square's components merge at 1, 2 and 3, and its loop lives from 4 to 6.
scenario("t is dragged, stepped or typed on the barcode, and a click on a bar picks its point", async (it) => {
  await it.visit("example=square&select=");
  const strip = it.id("time-strip");
  await it.fill("Time t", "2.5");
  await it.key("Enter");
  assert.equal(await it.data("betti", "values"), "2,0,0");
  await strip.press("ArrowRight");
  await it.after(strip.press("ArrowRight"));
  assert.deepEqual(
    [await it.value("Time t"), await it.text("betti"), await it.step()],
    ["4", "1 component, 1 loop", 0],
  );
  await it.drag(await it.within(strip, 0.5, 0.9), await it.within(strip, 0, 0.9));
  assert.equal(await it.data("betti", "values"), "0,0,0");
  await it.click(await it.within(strip.locator("rect").last(), 0.5, 0.5));
  assert.match(await it.text("bar-witness"), /completes the loop a–b–c–d/);
});

scenario(
  "a pinch zooms",
  async (it) => {
    await it.visit("example=square&select=");
    const middle = await it.within(it.id("complex"), 0.5, 0.5);
    const distanceOfCorner = async () => {
      const corner = await it.locate("a");
      return Math.hypot(corner.x - middle.x, corner.y - middle.y);
    };
    const before = await distanceOfCorner();
    const session = await it.page.context().newCDPSession(it.page);
    const touch = (type, gap) => {
      const touchPoints = gap ? [-gap, gap].map((by, id) => ({ x: middle.x + by, y: middle.y, id })) : [];
      return session.send("Input.dispatchTouchEvent", { type, touchPoints });
    };
    await touch("touchStart", 120);
    for (const gap of [110, 100, 90, 80, 70, 60]) await touch("touchMove", gap);
    await it.after(touch("touchEnd"));
    assert.ok(Math.abs((await distanceOfCorner()) / before - 0.5) < 0.15);
    assert.ok(await it.id("overview").isVisible());
  },
  { hasTouch: true },
);

scenario("a selection made by Find shows what its link shows when reopened", async (it) => {
  const time = () => it.value("Time t");
  await it.visit("example=les-miserables&select=&step=end");
  await it.find("Enjolras Bossuet");
  const found = await time();
  const history = await it.text("history");
  await it.after(it.page.reload());
  assert.deepEqual([await time(), await it.text("history")], [found, history]);
  await it.find("Valjean Fantine");
  assert.match(await it.text("verdict"), /After earlier deletions, its link .* lies in no triangle any more/);
});

scenario("the settings close on Escape and on a click outside, and the selection stays", async (it) => {
  await it.visit();
  for (const close of [() => it.key("Escape"), () => it.after(it.id("verdict").click())]) {
    await it.after(it.id("settings").click());
    assert.ok(await it.field("Schedule").isVisible());
    await close();
    assert.ok(!(await it.field("Schedule").isVisible()));
    assert.match(await it.heading(), /u–v/);
  }
});
