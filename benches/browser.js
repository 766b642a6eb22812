// Measures the built site in Chromium, and prints a Markdown table.
//
//     node benches/browser.js [DENSE_FILE]
//
// DENSE_FILE is Ripser's sphere_3_192.lower_distance_matrix; without it, 192 seeded points on a sphere stand in.
// HOMTRIM names a release build of the command line, and HOMTRIM_DIST the site if it is not in dist.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { basename, join } from "node:path";
import { gzipSync } from "node:zlib";
import { DIST, cloud, launch, open, random, serve, settled } from "../tests/browser/site.js";

/** @typedef {import("playwright-core").Page} Page */
/** @typedef {{ name: string, bytes: Buffer }} Input */

const HOMTRIM = process.env.HOMTRIM ?? "target/release/homtrim";
const SAMPLES = 100;
const folder = mkdtempSync(join(tmpdir(), "homtrim-"));
// Only an isolated page may measure its memory. Everything else is measured without these headers.
const ISOLATED = { "cross-origin-opener-policy": "same-origin", "cross-origin-embedder-policy": "require-corp" };
const [site, isolated, browser] = await Promise.all([
  serve(),
  serve(ISOLATED),
  launch(["--enable-blink-features=ForceEagerMeasureMemory"]),
]);

/** @param {number[]} values @param {number} level */
const quantile = (values, level) => values.toSorted((a, b) => a - b)[Math.ceil(level * values.length) - 1];

/** @param {string} name @param {number} value @param {string} unit @param {string} detail */
function row(name, value, unit, detail = "") {
  const shown = value.toFixed(unit === "×" ? 2 : 0);
  console.log(`| ${name} | ${shown} ${unit}${detail} |`);
}

/**
 * The nearest-neighbour graph of seeded points in a cube. With 12 neighbours it has about 7 edges for each point.
 * @param {number} vertices
 * @param {number} neighbours
 */
function nearest(vertices, neighbours) {
  const path = join(folder, `knn${neighbours}.json`);
  execFileSync(
    HOMTRIM,
    ["generate", "geom-knn", "--vertices", `${vertices}`, "--knn", `${neighbours}`, "--seed", "1", "-o", path],
    { stdio: "ignore" },
  );
  return { name: basename(path), bytes: readFileSync(path) };
}

/** @param {number} count */
function sphere(count) {
  const next = random(7);
  const point = () => {
    const z = 2 * next() - 1;
    const angle = 2 * Math.PI * next();
    return [Math.sqrt(1 - z * z) * Math.cos(angle), Math.sqrt(1 - z * z) * Math.sin(angle), z].join(",");
  };
  return { name: `sphere${count}.csv`, bytes: Buffer.from(Array.from({ length: count }, point).join("\n")) };
}

/**
 * Runs in the page before it starts. It notes the times of the last click, of the verdict after it, and of the page's
 * coming to rest, and the length of the longest task.
 */
function instrument() {
  const notes = { input: 0, verdict: 0, rest: 0, longest: 0, heading: "" };
  const heading = () => document.querySelector(".inspector:not(.overview) h2")?.textContent ?? "";
  Object.assign(globalThis, { notes });
  const onRelease = (/** @type {PointerEvent} */ event) => {
    notes.input = event.timeStamp;
    notes.verdict = 0;
    notes.rest = 0;
    notes.heading = heading();
  };
  addEventListener("pointerup", onRelease, true);
  new PerformanceObserver((list) => {
    for (const task of list.getEntries()) notes.longest = Math.max(notes.longest, task.duration);
  }).observe({ type: "longtask" });
  new MutationObserver(() => {
    if (heading() !== notes.heading && document.querySelector("canvas[data-painted=true]"))
      notes.verdict ||= performance.now();
    if (document.querySelector(".page[data-busy=false] canvas[data-painted=true]")) notes.rest ||= performance.now();
    else notes.rest = 0;
  }).observe(document, {
    subtree: true,
    childList: true,
    characterData: true,
    attributeFilter: ["data-busy", "data-painted"],
  });
}

/** @param {Page} page @returns {Promise<{ input: number, verdict: number, rest: number, longest: number }>} */
const notes = (page) => page.evaluate(() => Reflect.get(globalThis, "notes"));

/**
 * Runs `measure` on a fresh page, after opening `input` there if one is given.
 * @template T
 * @param {Input | null} input
 * @param {(page: Page) => Promise<T>} measure
 */
async function withPage(input, measure, url = site.url) {
  const context = await browser.newContext({ viewport: { width: 1366, height: 768 } });
  const page = await context.newPage();
  await page.addInitScript(instrument);
  await page.goto(url);
  await settled(page);
  if (input) await open(page, input.name, input.bytes);
  return measure(page).finally(() => context.close());
}

/** @param {Page} page */
const edges = async (page) => Number(await page.getByTestId("summary").getAttribute("data-edges")).toLocaleString("en");

/** @param {Page} page @param {string} name @param {number} across @param {number} down */
async function spot(page, name, across = 0.5, down = 0.5) {
  const box = await page.getByTestId(name).boundingBox();
  if (!box) throw new Error(`${name} is not on the page`);
  return /** @type {[number, number]} */ ([box.x + across * box.width, box.y + down * box.height]);
}

/** @param {string} name @param {number[]} times */
function percentile(name, times) {
  row(`${name}, 95th percentile`, quantile(times, 0.95), "ms", ` (median ${quantile(times, 0.5).toFixed(0)})`);
}

/** From the release of a real click until the verdict is there, and until its consequence is. @param {Input} input */
function responses(input) {
  return withPage(input, async (page) => {
    const next = random(99);
    const kinds = {
      Click: () => spot(page, "complex", 0.35 + 0.3 * next(), 0.3 + 0.4 * next()),
      "Step forward": () => spot(page, "step"),
      "Step back": () => spot(page, "step-back"),
    };
    for (const [name, where] of Object.entries(kinds)) {
      /** @type {number[]} */
      const verdicts = [];
      /** @type {number[]} */
      const consequences = [];
      for (let clicks = 0; name === "Click" ? verdicts.length < SAMPLES : clicks < SAMPLES; clicks++) {
        await page.mouse.click(...(await where()));
        await settled(page);
        const { input, verdict, rest } = await notes(page);
        if (!verdict || !(await page.getByTestId("verdict").isVisible())) continue;
        verdicts.push(verdict - input);
        // At cost zero the consequence needs no diagram.
        if ((await page.getByTestId("cost").getAttribute("data-value")) !== "0") consequences.push(rest - input);
      }
      percentile(`${name} to verdict, ${await edges(page)} edges`, verdicts);
      if (name === "Click") percentile(`Click to consequence at ρ > 0, ${await edges(page)} edges`, consequences);
    }
  });
}

/** From a click on each of the first points of the diagram's list until its cycle is drawn. @param {Input} input */
function cycles(input) {
  return withPage(input, async (page) => {
    const times = [];
    await page.locator(".points li button.text").first().click();
    await page.getByTestId("components").click();
    for (let index = 0; index < 40; index++) {
      await page.locator(".points li button[aria-pressed]").nth(index).click();
      await settled(page);
      const { input, rest } = await notes(page);
      times.push(rest - input);
    }
    row(`First click on a point to its cycle, ${await edges(page)} edges`, times[0], "ms");
    percentile("Later clicks on points", times.slice(1));
  });
}

/**
 * How often everything follows a dragged point of a cloud, with the run at its end and an edge selected.
 * @param {number} count
 */
function dragging(count) {
  // The first point is in the middle of the others, and so in the middle of the picture.
  const points = `0.5,0.5\n0,0\n1,1\n${cloud(count - 3, 2)}`;
  return withPage({ name: "points.csv", bytes: Buffer.from(points) }, async (page) => {
    await page.getByTestId("run").click();
    await page.getByTestId("find").fill("0 3");
    await page.getByTestId("find").press("Enter");
    await settled(page);
    await page.getByTestId("complex").press("0");
    await settled(page);
    const [x, y] = await spot(page, "complex");
    await page.mouse.move(x, y);
    await page.mouse.down();
    // The pointer moves once in every frame, as a mouse would; Playwright's own moves would each wait for the page.
    const rate = await page.getByTestId("complex").evaluate(
      async (canvas, [x, y]) => {
        let updates = 0;
        const strip = /** @type {Element} */ (document.querySelector("[data-testid=time-strip]"));
        const previews = () => document.querySelector("main")?.dataset.previews;
        let counted = previews();
        // An update counts once the canvas has painted a new preview, whose barcode is complete.
        new MutationObserver(() => {
          if (previews() === counted || strip.closest(".stale")) return;
          counted = previews();
          updates++;
        }).observe(canvas, { attributeFilter: ["data-frames"] });
        const start = performance.now();
        for (let now = start; now < start + 4000; now = await new Promise(requestAnimationFrame)) {
          const angle = (now - start) / 300;
          const place = { clientX: x + 60 * Math.cos(angle), clientY: y + 60 * Math.sin(angle) };
          canvas.dispatchEvent(new PointerEvent("pointermove", { ...place, pointerId: 1, bubbles: true }));
        }
        return (1000 * updates) / (performance.now() - start);
      },
      [x, y],
    );
    await page.mouse.up();
    row(`Updates while one of ${count} points is dragged`, rate, "a second");
  });
}

/** @param {Input} input */
function longestTasks(input) {
  return withPage(null, async (page) => {
    const pan = async () => {
      await page.keyboard.down("Shift");
      await page.mouse.move(...(await spot(page, "complex", 0.3)));
      await page.mouse.down();
      await page.mouse.move(...(await spot(page, "complex", 0.6, 0.6)), { steps: 40 });
      await page.mouse.up();
      await page.keyboard.up("Shift");
    };
    const path = join(folder, input.name);
    writeFileSync(path, input.bytes);
    const phases = {
      loading: () => page.getByTestId("open-file").setInputFiles(path),
      panning: pan,
      trimming: () => page.getByTestId("run").click(),
    };
    for (const [name, act] of Object.entries(phases)) {
      await page.evaluate(() => (Reflect.get(globalThis, "notes").longest = 0));
      await act();
      await settled(page);
      const { longest } = await notes(page);
      row(
        `Longest main-thread task, ${name} ${await edges(page)} edges`,
        Math.max(longest, 50),
        "ms",
        longest ? "" : " or less",
      );
    }
  });
}

/** Memory of the page and its workers after a warm-up, and after four times as much work again. @param {Input} input */
function memory(input) {
  const measure = async (/** @type {Page} */ page) => {
    const megabytes = () =>
      page.evaluate(
        async () => (await Reflect.get(performance, "measureUserAgentSpecificMemory").call(performance)).bytes / 1e6,
      );
    const step = async () => {
      await page.keyboard.press("ArrowRight");
      await page.waitForFunction(() => document.querySelector(".page[data-busy=false]"));
    };
    const load = () => open(page, input.name, input.bytes);
    const workloads = [
      { name: "1,000 steps", act: step, count: 1000 },
      { name: "20 loads", act: load, count: 20 },
    ];
    for (const { name, act, count } of workloads) {
      const sizes = [];
      for (const times of [count / 4, count]) {
        for (let done = 0; done < times; done++) await act();
        sizes.push(await megabytes());
      }
      row(
        `Memory after ${name}, against before`,
        sizes[1] / sizes[0],
        "×",
        ` (${sizes.map((size) => size.toFixed(1)).join(" to ")} MB)`,
      );
    }
  };
  return withPage(input, measure, isolated.url);
}

/**
 * Compares the worker's time for a whole run, its setup included, with the command's. They take turns.
 * @param {Input} input
 */
function againstNative(input) {
  const path = join(folder, input.name);
  const report = join(folder, "report.json");
  writeFileSync(path, input.bytes);
  return withPage(input, async (page) => {
    const [worker] = page.workers();
    await worker.evaluate(() => {
      const handle = /** @type {(event: MessageEvent) => void} */ (self.onmessage);
      self.onmessage = (event) => {
        const start = performance.now();
        handle(event);
        Reflect.set(self, "spent", Reflect.get(self, "spent") + performance.now() - start);
      };
    });
    const native = [];
    const inBrowser = [];
    for (let turn = 1; turn <= 5; turn++) {
      execFileSync(HOMTRIM, ["trim", path, "--threads", "1", "--report", report, "-o", join(folder, "out.json")], {
        stdio: "ignore",
      });
      const { trim_seconds: seconds, deleted } = JSON.parse(readFileSync(report, "utf8"));
      native.push(1000 * seconds);
      await worker.evaluate(() => Reflect.set(self, "spent", 0));
      // The default order ignores the seed, but a new seed makes the worker start the run afresh.
      await page.evaluate(
        (turn) => (location.hash = `${location.hash.split("&")[0]}&select=&seed=${turn}&step=end`),
        turn,
      );
      await settled(page);
      inBrowser.push(await worker.evaluate(() => Reflect.get(self, "spent")));
      if (Number(await page.getByTestId("trim-status").getAttribute("data-deleted")) !== deleted)
        throw new Error("the two runs differ");
    }
    const ours = quantile(inBrowser, 0.5);
    const theirs = quantile(native, 0.5);
    row(
      `Trimming against native, ${input.name}, ${await edges(page)} edges`,
      ours / theirs,
      "×",
      ` (${ours.toFixed(0)} against ${theirs.toFixed(0)} ms)`,
    );
  });
}

/** From a click on Cancel until the page no longer waits for the run. @param {Input} input */
async function cancelling(input) {
  const time = await withPage(input, async (page) => {
    await page.getByTestId("run").click();
    await page.getByTestId("cancel").click();
    const stopped = await page.evaluate(async () => {
      while (document.querySelector("progress[aria-label=Trimming]")) await new Promise(requestAnimationFrame);
      return performance.now();
    });
    if ((await page.getByTestId("trim-status").getAttribute("data-done")) === "true")
      throw new Error("the run ended before Cancel");
    return stopped - (await notes(page)).input;
  });
  row("Cancel of a long run, until it has stopped", time, "ms");
}

const dense = process.argv[2] ? { name: basename(process.argv[2]), bytes: readFileSync(process.argv[2]) } : sphere(192);
const wasm = readdirSync(DIST).filter((name) => name.endsWith(".wasm"));
const gzipped = wasm.map((name) => gzipSync(readFileSync(join(DIST, name))));
console.log(
  `${cpus()[0].model}, ${cpus().length} cores, Chromium ${browser.version()}\n\n| Measure | Result |\n|---|--:|`,
);
row("All WebAssembly, gzipped", Buffer.concat(gzipped).length / 1000, "kB");
const starts = [];
while (starts.length < 5) starts.push(await withPage(null, async (page) => (await notes(page)).rest));
row("First picture with its diagram, cold cache, median of 5", quantile(starts, 0.5), "ms");
for (const input of [nearest(700, 12), dense]) {
  await responses(input);
  await cycles(input);
}
for (const count of [60, 200]) await dragging(count);
await longestTasks(nearest(7200, 12));
await longestTasks(sphere(317));
await cancelling(sphere(1000));
await memory(nearest(700, 12));
for (const input of [nearest(10_000, 24), nearest(10_000, 48), dense]) await againstNative(input);
await browser.close();
site.close();
isolated.close();
rmSync(folder, { recursive: true });
