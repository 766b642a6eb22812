// Point clouds, by mouse, by touch and from the keyboard.

import assert from "node:assert/strict";
import { scenario } from "./fixture.js";
import { open, settled } from "./site.js";

/** The corners of a 3 by 4 rectangle, which have a loop from 4 until the diagonals enter at 5. */
const RECTANGLE = "name,x,y\na,0,0\nb,3,0\nc,3,4\nd,0,4\n";
const loops = (it) => it.id("diagram-bar").and(it.page.locator("[data-degree='1']")).count();

async function openRectangle(it) {
  await it.visit();
  await open(it.page, "rectangle.csv", RECTANGLE);
  assert.equal(await loops(it), 1);
  return [await it.locate("a"), await it.locate("c")];
}

/** A place near the corner a. With c moved there, the diagonal a–c enters early, and so there is no loop. */
const nearFirst = (a, c) => ({ x: a.x + 0.15 * (c.x - a.x), y: a.y + 0.15 * (c.y - a.y) });

scenario("the diagram follows a dragged point, and undo, a reload and the export keep the points", async (it) => {
  const [a, c] = await openRectangle(it);
  const target = nearFirst(a, c);
  await it.page.mouse.move(c.x, c.y);
  await it.page.mouse.down();
  await it.after(it.page.mouse.move(target.x, target.y, { steps: 5 }));
  assert.equal(await loops(it), 0, "before the release");
  await it.after(it.page.mouse.up());
  await it.after(it.page.reload());
  assert.equal(await loops(it), 0);
  await it.key("Control+z");
  assert.equal(await loops(it), 1);
  await it.press("Share");
  const points = await it.download("Points: CSV");
  assert.equal(points.bytes.toString(), "x,y,label\n0,0,a\n3,0,b\n3,4,c\n0,4,d\n");
});

scenario(
  "a finger drags a point",
  async (it) => {
    const [a, c] = await openRectangle(it);
    const session = await it.page.context().newCDPSession(it.page);
    const touch = (type, ...touchPoints) => session.send("Input.dispatchTouchEvent", { type, touchPoints });
    await touch("touchStart", c);
    await touch("touchMove", { x: (a.x + c.x) / 2, y: (a.y + c.y) / 2 });
    await touch("touchMove", nearFirst(a, c));
    await it.after(touch("touchEnd"));
    assert.equal(await loops(it), 0);
    await it.press("undo");
    assert.equal(await loops(it), 1);
  },
  { hasTouch: true },
);

scenario("the keyboard adds, moves and removes points", async (it) => {
  await it.visit("blank=points");
  for (const point of ["0, 0", "3, 0", "3 4"]) {
    await it.fill("Coordinates of a point", point);
    await it.key("Enter");
  }
  await it.find("a c");
  assert.match(await it.heading(), /enters at 5$/);
  await it.find("c");
  await it.after(it.id("complex").press("ArrowUp"));
  await it.find("a c");
  assert.match(await it.heading(), /enters at 5\.\d+$/);
  await it.find("c");
  await it.key("Delete");
  assert.deepEqual(await it.counts(), [2, 1]);
  await it.fill("Coordinates of a point", "east");
  await it.key("Enter");
  assert.match(await it.text("error"), /a point is two numbers/);
});

scenario("a click adds a point, and a stroke of the pen many, as one edit", async (it) => {
  await it.visit();
  await it.press("Examples");
  await it.after(it.page.getByRole("link", { name: "Draw points" }).click());
  const middle = await it.within(it.id("complex"), 0.5, 0.5);
  await it.click({ x: middle.x - 200, y: middle.y });
  assert.deepEqual(await it.counts(), [1, 0]);
  await it.press("Pen");
  await it.page.mouse.move(middle.x + 120, middle.y);
  await it.page.mouse.down();
  for (let step = 1; step <= 24; step++) {
    const angle = (step * Math.PI) / 12;
    await it.page.mouse.move(middle.x + 120 * Math.cos(angle), middle.y + 120 * Math.sin(angle));
  }
  await it.after(it.page.mouse.up());
  assert.ok((await it.counts())[0] > 20 && (await loops(it)) >= 1);
  await it.press("Undo");
  assert.deepEqual(await it.counts(), [1, 0]);
});

scenario("the tools for points are on a cloud alone, and a value of its own ends the cloud", async (it) => {
  await openRectangle(it);
  const plain = await it.pixels();
  await it.use("Discs", (box) => box.check());
  assert.notEqual(await it.pixels(), plain);
  await it.find("a c");
  assert.ok(await it.page.getByText("lens", { exact: true }).isVisible());
  await it.press("Edit");
  await it.fill("Value of the selection", "4.5");
  await it.key("Enter");
  assert.match(await it.text("summary"), /no longer a point cloud/);
  await it.id("view").click();
  await settled(it.page);
  assert.deepEqual([await it.field("Discs").count(), await it.button("Pen").count()], [0, 0]);
});
