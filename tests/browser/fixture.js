// Gives each end-to-end test a page on the built site, and fails the test if the page logs an error or
// asks another host.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { after, test } from "node:test";
import { launch, serve, settled } from "./site.js";

const [site, browser] = await Promise.all([serve(), launch()]);
after(async () => {
  site.close();
  await browser.close();
});

/** How many milliseconds one wait may take. */
export const TIMEOUT = Number(process.env.HOMTRIM_PATIENCE ?? 120_000);

/** The labels of the fields in each popup menu, by the test id of the menu's button. */
const MENUS = {
  settings: [
    "Degree bound p",
    "Error budget",
    "Tolerance ε (epsilon)",
    "Field",
    "Method",
    "Schedule",
    "Order",
    "Seed of the order",
  ],
  view: ["Colour by", "Mark conflicts", "Discs"],
};

/** The page, with the actions of a user. Each action waits until the page has settled. */
class Explorer {
  constructor(page) {
    this.page = page;
    this.url = site.url;
  }

  id = (name) => this.page.getByTestId(name);
  text = (name) => this.id(name).innerText();
  data = (name, key) => this.id(name).getAttribute(`data-${key}`);
  button = (name) => this.page.getByRole("button", { name, exact: true });
  field = (name) => this.page.getByLabel(name, { exact: true });
  heading = () => this.page.locator(".inspector h2").innerText();
  step = async () => Number(await this.data("trim-status", "step"));
  counts = async () => [await this.data("summary", "vertices"), await this.data("summary", "edges")].map(Number);

  async after(action) {
    await action;
    await settled(this.page);
  }

  /** Loads the page afresh. */
  async visit(fragment = "example=running-example") {
    await this.page.goto("about:blank");
    await this.after(this.page.goto(`${site.url}#${fragment}`));
  }

  press = (name) => this.after(this.button(name).click());
  key = (name) => this.after(this.page.keyboard.press(name));
  fill = (name, text) => this.use(name, (field) => field.fill(text));
  choose = (name, value) => this.use(name, (field) => field.selectOption(value));
  value = (name) => this.use(name, (field) => field.inputValue());
  click = ({ x, y }) => this.after(this.page.mouse.click(x, y));

  /** Does something with a field. If the field is in a closed menu, that is opened first and closed afterwards. */
  async use(name, act) {
    const menu = Object.keys(MENUS).find((menu) => MENUS[menu].includes(name));
    const isClosed = menu && (await this.id(menu).getAttribute("aria-expanded")) === "false";
    if (isClosed) await this.id(menu).click();
    const result = await act(this.field(name));
    if (isClosed) await this.id(menu).click();
    await settled(this.page);
    return result;
  }

  async find(text) {
    await this.id("find").fill(text);
    await this.after(this.id("find").press("Enter"));
    await this.id("find").blur();
  }

  async drag(from, to) {
    await this.page.mouse.move(from.x, from.y);
    await this.page.mouse.down();
    await this.page.mouse.move(to.x, to.y, { steps: 4 });
    await this.after(this.page.mouse.up());
  }

  /** The point of an element that lies at the given shares of its width and height. */
  async within(locator, across, down) {
    const { x, y, width, height } = await locator.boundingBox();
    return { x: x + across * width, y: y + down * height };
  }

  /** Where the canvas shows a vertex or an edge: the middle of the places at which hovering names it. */
  locate(name) {
    return this.id("complex").evaluate(async (canvas, name) => {
      const frame = canvas.getBoundingClientRect();
      const hits = [];
      // A message through this channel arrives once the page has rendered, and sooner than any timer.
      const { port1, port2 } = new MessageChannel();
      for (let x = frame.left; x < frame.right; x += 9) {
        for (let y = frame.top; y < frame.bottom; y += 9) {
          canvas.dispatchEvent(new PointerEvent("pointermove", { clientX: x, clientY: y, bubbles: true }));
          await new Promise((rendered) => {
            port1.onmessage = rendered;
            port2.postMessage(null);
          });
          if (document.querySelector(".complex .tip")?.textContent.startsWith(`${name} ·`)) hits.push({ x, y });
        }
      }
      const spread = (hit) => hits.reduce((sum, other) => sum + Math.hypot(hit.x - other.x, hit.y - other.y), 0);
      return hits.sort((a, b) => spread(a) - spread(b))[0];
    }, name);
  }

  /** What the canvas shows, to tell whether it has changed. */
  pixels = () => this.id("complex").evaluate((canvas) => canvas.toDataURL());

  async download(name) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.button(name).click()]);
    return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
  }
}

/** A test with its own browser context. `errors` matches the errors that it expects; other options go to the context. */
export function scenario(name, run, { errors = /^$/, ...options } = {}) {
  test(name, { timeout: 3 * TIMEOUT }, async () => {
    const context = await browser.newContext({
      viewport: { width: 1366, height: 768 },
      serviceWorkers: "block",
      ...options,
    });
    context.setDefaultTimeout(TIMEOUT);
    const page = await context.newPage();
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => {
      if (message.type() === "error") faults.push(message.text());
    });
    page.on("request", (request) => {
      const isLocal = /^(blob:|data:|file:|http:\/\/localhost:)/.test(request.url());
      if (!isLocal) faults.push(request.url());
    });
    try {
      await run(new Explorer(page));
      const unexpected = faults.filter((fault) => !errors.test(fault));
      assert.deepEqual(unexpected, []);
    } finally {
      await context.close();
    }
  });
}
