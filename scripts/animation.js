// Makes the README's animation from the built site: node scripts/animation.js
//
// The script uses the page with a real pointer and takes a screenshot after each move. Only the drawn pointer and the
// line of text below the page are added.

import sharp from "sharp";
import { fileURLToPath } from "node:url";
import { launch, random, serve, settled } from "../tests/browser/site.js";

/** @typedef {{ x: number, y: number }} Point */
/** @typedef {import("playwright-core").Locator} Locator */

const OUTPUT = fileURLToPath(new URL("../docs/images/animation.gif", import.meta.url));
/** The points are drawn round an oval with this half width and half height, in pixels. */
const OVAL = { x: 180, y: 105 };
const POINT_COUNT = 14;

const [site, browser] = await Promise.all([serve(), launch()]);
const page = await browser.newPage({ viewport: { width: 900, height: 580 }, colorScheme: "light" });

/** @type {{ screenshot: Buffer, milliseconds: number }[]} */
const frames = [];
/** @type {Point} */
let pointer = { x: 0, y: 0 };
const nextRandom = random(2024);

/** Runs in the page. Adds an arrow that follows the pointer, which screenshots leave out, and a line for captions. */
function addPointerAndCaption() {
  document.body.insertAdjacentHTML(
    "beforeend",
    `<style>
       .page { height: calc(100dvh - 40px) }
       .tip, .progress { display: none }
       #caption { font: 18px/40px var(--sans); text-align: center; background: var(--ink); color: var(--paper) }
       #pointer { position: fixed; z-index: 10; top: 0; left: 0; pointer-events: none }
     </style>
     <p id="caption"></p>
     <svg id="pointer" width="16" height="24"><path d="M1 1v18l5-4 3 8 3-1-3-8h6z" stroke="white" /></svg>`,
  );
  addEventListener("pointermove", ({ x, y }) => {
    document.getElementById("pointer")?.style.setProperty("translate", `${x}px ${y}px`);
  });
}

/** @param {string} text */
function caption(text) {
  return page.locator("#caption").evaluate((line, text) => line.replaceChildren(text), text);
}

/**
 * Takes a frame, once the page has caught up with the pointer.
 * @param {number} milliseconds How long the frame is shown.
 */
async function record(milliseconds) {
  await settled(page);
  frames.push({ screenshot: await page.screenshot(), milliseconds });
}

/** @param {Point} to */
async function jump(to) {
  pointer = to;
  await page.mouse.move(to.x, to.y);
}

/**
 * Moves the pointer along a straight line, with a frame for each step.
 * @param {Point} to
 * @param {number} steps
 * @param {number} milliseconds How long each step is shown.
 */
async function glide(to, steps, milliseconds) {
  const from = pointer;
  for (let step = 1; step <= steps; step++) {
    const share = step / steps;
    await jump({ x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) });
    await record(milliseconds);
  }
}

/** @param {Locator} locator */
async function middleOf(locator) {
  const box = await locator.boundingBox();
  if (!box) throw new Error(`${locator} is not on the page`);
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

/**
 * The place of a point on the oval, clockwise from the top. Each is a little off, as if drawn by hand.
 * @param {Point} centre
 * @param {number} index
 */
function onOval(centre, index) {
  const angle = (2 * Math.PI * index) / POINT_COUNT;
  const wobble = () => 14 * (nextRandom() - 0.5);
  return { x: centre.x + OVAL.x * Math.sin(angle) + wobble(), y: centre.y - OVAL.y * Math.cos(angle) + wobble() };
}

await page.goto(`${site.url}#blank=points&dim=1&present`);
await page.evaluate(addPointerAndCaption);
await settled(page);
const centre = await middleOf(page.getByTestId("complex"));
const points = Array.from({ length: POINT_COUNT }, (_, index) => onOval(centre, index));

await caption("Draw points. A long red bar appears when they form a loop.");
for (const point of points) {
  await jump(point);
  await page.mouse.click(point.x, point.y);
  await record(280);
}
await record(1800);

await caption("Trim. Most edges go, and the barcode stays exactly the same.");
const trimAll = page.getByRole("button", { name: "Trim all" });
await glide(await middleOf(trimAll), 5, 80);
await record(900);
await trimAll.click();
await record(3000);

await caption("Drag a point. The kept edges and the barcode follow.");
await glide(points[0], 5, 80);
await record(600);
await page.mouse.down();
await glide({ x: centre.x, y: centre.y + 5 }, 9, 250);
await page.mouse.up();
await record(3500);

const loops = await page.locator("[data-testid=diagram-bar][data-degree='1']").count();
await browser.close();
site.close();
if (loops !== 2) throw new Error(`The drag should have split the loop in two, but the page shows ${loops}.`);

const screenshots = frames.map((frame) => frame.screenshot);
const delay = frames.map((frame) => frame.milliseconds);
const animation = sharp(screenshots, { join: { animated: true } });
const { size } = await animation.gif({ delay, colours: 64, dither: 0, effort: 10 }).toFile(OUTPUT);
console.log(`${OUTPUT}: ${frames.length} frames, ${Math.round(size / 1000)} kB`);
