// The explorer as one HTML file, from the page's Share and from `homtrim explore`.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { inFirefox } from "./firefox.js";
import { scenario } from "./fixture.js";
import { DIST, open, settled } from "./site.js";

const folder = mkdtempSync(join(tmpdir(), "homtrim-"));
after(() => rmSync(folder, { recursive: true }));

const HOSTILE = "</script><script>alert(1)</script><!--";
/** A square that is filled at 2. The link of its diagonal is two points that never meet. */
const SQUARE = `source,target,weight\n${HOSTILE},b,1\nb,c,1\nc,d,1\nd,${HOSTILE},1\n${HOSTILE},c,2\n`;
const RUNNING_EXAMPLE = resolve("tests/cases/running-example.json");

function saved(name, contents) {
  writeFileSync(join(folder, name), contents);
  return pathToFileURL(join(folder, name)).href;
}

function homtrim(words, env = {}) {
  const options = { cwd: folder, env: { ...process.env, HOMTRIM_DIST: DIST, ...env }, maxBuffer: 1e8 };
  return spawnSync(resolve(process.env.HOMTRIM ?? "target/debug/homtrim"), words, options);
}

function explore(...words) {
  const { status, stdout, stderr } = homtrim(["explore", ...words, "-o", "-"]);
  assert.equal(status, 0, String(stderr));
  return String(stdout);
}

function framed(page, attributes = "") {
  const source = page.replaceAll("&", "&amp;").replaceAll('"', "&quot;");
  return `<!doctype html><meta charset="utf-8"><h1>Notes</h1><iframe ${attributes} width="1200" height="660" srcdoc="${source}"></iframe>`;
}

saved("square.csv", SQUARE);
const square = explore("square.csv", "--edge", HOSTILE, "c");
const example = explore(RUNNING_EXAMPLE, "--edge", "u", "v", "--epsilon", "0.5");

scenario("the command's file opens from disk on its selection, and keeps the view across a reload", async (it) => {
  it.page.on("dialog", () => assert.fail("a label ran as a script"));
  await it.after(it.page.goto(saved("square.html", square)));
  assert.deepEqual(await it.counts(), [4, 5]);
  assert.ok((await it.heading()).includes(`${HOSTILE}–c`));
  assert.match(await it.text("verdict"), /^Blocked/);
  await it.find("b c");
  await it.after(it.page.reload());
  assert.match(await it.heading(), /b–c/);
  await it.press("Examples");
  await it.after(it.page.getByRole("link", { name: /The running example/ }).click());
  assert.deepEqual(await it.counts(), [6, 14]);
  await it.after(it.page.goBack());
  assert.deepEqual(await it.counts(), [4, 5]);
});

scenario("reading and trimming options reach the page", async (it) => {
  const options = ["--threshold", "1", "--dim", "1", "--budget", "0.25", "--modulus", "3", "--order", "forward"];
  await it.after(it.page.goto(saved("options.html", explore(RUNNING_EXAMPLE, ...options, "--step", "end"))));
  const report = JSON.parse(homtrim(["trim", RUNNING_EXAMPLE, ...options, "-o", "out.txt", "--report", "-"]).stdout);
  assert.deepEqual([await it.counts(), await it.step()], [[6, 13], report.tests]);
  assert.match(it.page.url(), /#enclosed&select=&dim=1&budget=0\.25&modulus=3&order=forward&step=end$/);
});

scenario("without input it has the gallery and the lessons", async (it) => {
  await it.after(it.page.goto(saved("empty.html", explore())));
  assert.match(await it.text("summary"), /^Sixteen points to drag/);
  await it.press("Lessons");
  await it.after(it.page.locator(".lessons a").first().click());
  await it.after(it.page.getByRole("link", { name: "Next" }).click());
  assert.match(it.page.url(), /lesson=tour&page=discs/);
  await it.after(it.page.goto(`${it.page.url().split("#")[0]}#enclosed`));
  assert.match(await it.text("error"), /inside another HTML file/);
});

scenario("Share writes the work with its edits and its step, and that file exports again", async (it) => {
  await it.visit();
  await open(it.page, "square.csv", SQUARE);
  await it.press("Edit");
  await it.fill("Labels of a simplex", "b d");
  await it.press("Add");
  await it.press("Edit");
  await it.after(it.id("step").click());
  const shown = async () => [await it.counts(), await it.step(), await it.heading(), await it.text("verdict")];
  const before = await shown();
  assert.deepEqual(before.slice(0, 2), [[4, 6], 1]);
  for (const copy of ["first.html", "second.html"]) {
    await it.press("Share");
    const { name, bytes } = await it.download("Save one HTML file");
    assert.equal(name, "square.html");
    await it.after(it.page.goto(saved(copy, bytes)));
    assert.deepEqual(await shown(), before);
  }
  await it.press("Share");
  assert.equal(await it.field("Link").count(), 0);
  saved("work.json", (await it.download("Save the work")).bytes);
  await it.after(it.page.goto(saved("third.html", explore("work.json"))));
  assert.deepEqual(await shown(), before);
});

for (const attributes of ["", 'sandbox="allow-scripts"']) {
  scenario(`it works in <iframe srcdoc ${attributes}>, and its links stay in the frame`, async (it) => {
    const url = saved("notes.html", framed(example, attributes));
    await it.page.goto(url);
    const frame = it.page.frames()[1];
    const click = (locator) => locator.click().then(() => settled(frame));
    await settled(frame);
    assert.match(await frame.getByTestId("verdict").innerText(), /^Can be deleted.*q1–q2–q3–q4/s);
    await click(frame.getByTestId("step"));
    assert.match(await frame.locator(".inspector").innerText(), /q2–q4.*Deleted at step 1/s);
    // A sandbox without allow-forms would submit no form.
    await click(frame.getByRole("button", { name: "Edit" }));
    await frame.getByLabel("Labels of a simplex").fill("w");
    await frame.getByLabel("Labels of a simplex").press("Enter");
    await frame.locator("[data-testid=summary][data-vertices='7']").waitFor();
    await click(frame.getByRole("button", { name: "Lessons" }));
    await click(frame.locator(".lessons a").first());
    await click(frame.getByRole("link", { name: "Next" }));
    await click(frame.getByRole("link", { name: "Back" }));
    assert.equal(await frame.getByRole("link", { name: "Back" }).count(), 0);
    assert.equal(await frame.getByTestId("error").count(), 0);
    assert.equal(it.page.url(), url);
  });
}

inFirefox("it works in Firefox, from disk and in a frame", async (tab) => {
  await tab.goto(saved("firefox.html", square));
  await settled(tab);
  assert.ok((await tab.text(".inspector h2")).includes(`${HOSTILE}–c`));
  assert.match(await tab.text("[data-testid=verdict]"), /^Blocked/);
  for (const attributes of ["", 'sandbox="allow-scripts"']) {
    await tab.goto(saved("firefox-notes.html", framed(example, attributes)));
    const frame = await tab.frame();
    await settled(frame);
    assert.match(await frame.text("[data-testid=verdict]"), /^Can be deleted.*q1–q2–q3–q4/);
    await frame.click("[data-testid=step]");
    await settled(frame);
    assert.match(await frame.text(".inspector"), /q2–q4.*Deleted at step 1/);
  }
});

scenario("a file that was cut short or damaged says so", async (it) => {
  await it.page.goto(saved("damaged.html", square.replace(/("homtrim-worker_bg\.wasm":".{4000}).{4000}/, "$1")));
  await it.page.getByText("HomTrim Explorer could not start").waitFor();
  await it.page.goto(saved("short.html", square.slice(0, square.length / 2)));
  await it.page.getByText("HomTrim Explorer could not start").waitFor();
});

test("without -o the command hands the page to the browser", async () => {
  const browser = join(folder, "browser");
  const copy = join(folder, "opened.html");
  writeFileSync(browser, `#!/bin/sh\nmv "$1" "${copy}"\n`, { mode: 0o755 });
  const { status, stderr } = homtrim(["explore", "square.csv", "--edge", HOSTILE, "c"], {
    BROWSER: browser,
    HOME: folder,
    TMPDIR: folder,
  });
  assert.equal(status, 0, String(stderr));
  for (let tries = 0; tries < 1000 && !existsSync(copy); tries++) await setTimeout(20);
  assert.ok(readFileSync(copy, "utf8") === square);
});
