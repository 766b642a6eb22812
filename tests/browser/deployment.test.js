// The site as it is hosted: offline, updated, embedded, and in other browsers.

import assert from "node:assert/strict";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { join } from "node:path";
import { inFirefox } from "./firefox.js";
import { scenario } from "./fixture.js";
import { DIST, serve, settled } from "./site.js";

/** Waits until there is just one offline copy, it is whole, and its gallery has this text. */
async function copied(page, text) {
  const has = async (text) => {
    const names = await caches.keys();
    if (names.length !== 1 || !(await caches.match("index.html"))) return false;
    const gallery = await caches.match("gallery.json");
    return Boolean(gallery) && (await gallery.text()).includes(text);
  };
  while (!(await page.evaluate(has, text))) await page.waitForTimeout(50);
}

scenario(
  "one visit is enough to work offline, and an update is seen at once",
  async (it) => {
    const site = await serve();
    try {
      await it.after(it.page.goto(site.url));
      await copied(it.page, "Sixteen points to drag");
      const gallery = await readFile(join(DIST, "gallery.json"), "utf8");
      site.overrides.set("gallery.json", gallery.replace("Sixteen points to drag", "Updated"));
      await it.after(it.page.reload());
      assert.match(await it.text("summary"), /^Updated/);
      await copied(it.page, "Updated");
    } finally {
      site.close();
    }
    await it.after(it.page.reload());
    assert.match(await it.text("summary"), /^Updated/);
    await it.after(it.page.goto(`${site.url}#example=terrain&step=end&panel=diagrams`));
    assert.deepEqual(await it.id("distance").allInnerTexts(), ["0", "0", "0"]);
  },
  { serviceWorkers: "allow" },
);

scenario(
  "offline use works on a host that redirects index.html to its folder",
  async (it) => {
    const site = await serve();
    const host = createServer(async (request, response) => {
      if (request.url.endsWith("/index.html")) return response.writeHead(308, { location: "./" }).end();
      const file = await fetch(new URL(request.url, site.url.replace("localhost", "127.0.0.1")));
      response.writeHead(file.status, { "content-type": file.headers.get("content-type") });
      return response.end(Buffer.from(await file.arrayBuffer()));
    });
    await once(host.listen(0, "127.0.0.1"), "listening");
    try {
      await it.after(it.page.goto(`${site.url.replace(/:\d+/, `:${host.address().port}`)}#example=running-example`));
      await copied(it.page, "The running example");
    } finally {
      site.close();
      host.close();
      host.closeAllConnections();
    }
    await it.after(it.page.reload());
    assert.deepEqual(await it.counts(), [6, 14]);
  },
  { serviceWorkers: "allow" },
);

scenario("the address keeps to Safari's limit on writes, and a refused write is made later", async (it) => {
  await it.page.addInitScript(() => {
    const replace = history.replaceState.bind(history);
    Object.assign(globalThis, { writes: [], refuses: false });
    history.replaceState = (...given) => {
      if (globalThis.refuses) throw new DOMException("Too many writes", "SecurityError");
      globalThis.writes.push(Date.now());
      replace(...given);
    };
  });
  await it.visit("example=running-example");
  await it.id("settings").click();
  const set = async (epsilon) => {
    await it.fill("Tolerance ε (epsilon)", String(epsilon));
    await it.key("Enter");
  };
  // The changes come in bursts. The pauses between them let the page make the writes that it has put off.
  for (let count = 1; count <= 90; count++) {
    await set(count);
    if (count > 40 && count % 3 === 0) await it.page.waitForTimeout(450);
  }
  await it.page.waitForURL(/epsilon=90/);
  const writes = await it.page.evaluate(() => globalThis.writes);
  // A burst of about 20 and then a write every 400 ms stays under Safari's limit of 100 writes in 30 seconds.
  assert.ok(writes.length <= 22 + (writes.at(-1) - writes[0]) / 400, `${writes.length} writes`);
  await it.page.evaluate(() => (globalThis.refuses = true));
  await set(0.25);
  await it.page.waitForTimeout(1000);
  assert.doesNotMatch(it.page.url(), /epsilon=0\.25/);
  await it.page.evaluate(() => (globalThis.refuses = false));
  await it.page.waitForURL(/epsilon=0\.25/);
});

scenario("a page that meets a worker of another version asks for a reload", async (it) => {
  await it.page.addInitScript(() => {
    const send = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message) {
      send.call(this, Array.isArray(message) ? [message[0] + 1, ...message.slice(1)] : message);
    };
  });
  await it.visit();
  assert.match(await it.text("error"), /updated, so reload/);
});

scenario("the embed code shows one example within its frame", async (it) => {
  await it.visit("example=path-link");
  await it.press("Share");
  const notes = await serve();
  try {
    notes.overrides.set(
      "notes.html",
      `<!doctype html><link rel="icon" href="data:,">${await it.value("In lecture notes")}`,
    );
    await it.page.goto(`${notes.url}notes.html`);
    const frame = it.page.frames()[1];
    await settled(frame);
    assert.match(await frame.getByTestId("verdict").innerText(), /acyclic but not always a cone/);
    assert.equal(await frame.getByRole("button", { name: "Examples" }).count(), 0);
    assert.ok(await frame.evaluate(() => document.documentElement.scrollHeight <= innerHeight));
    await frame.getByTestId("step").click();
    await frame.locator("[data-testid=trim-status][data-step='1']").waitFor();
  } finally {
    notes.close();
  }
});

inFirefox("the page works in Firefox", async (tab, test) => {
  const site = await serve();
  test.after(site.close);
  await tab.goto(`${site.url}#epsilon=0.5&slack`);
  await settled(tab);
  assert.match(await tab.text("[data-testid=verdict]"), /^Can be deleted.*q1–q2–q3–q4/);
  await tab.press("n");
  await settled(tab);
  assert.match(await tab.text(".inspector"), /q2–q4.*Deleted at step 1/);
  // The link, its barcode, the slack window, and the barcode of the whole filtration.
  assert.equal(await tab.evaluate(() => document.querySelectorAll(".picture svg").length), 4);
  if (process.env.FIREFOX_SCREENSHOT) await tab.screenshot(process.env.FIREFOX_SCREENSHOT);
});
