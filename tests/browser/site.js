// Serves a built site on localhost, and drives it in Chromium. The tests, the benchmark and the pictures share this.

import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { delimiter, extname, join, resolve } from "node:path";
import { chromium } from "playwright-core";

/** @typedef {import("playwright-core").Page} Page */

export const DIST = resolve(process.env.HOMTRIM_DIST ?? "dist");

/** @type {Record<string, string>} */
const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".wasm": "application/wasm",
  ".svg": "image/svg+xml",
};
/** The site is served from a subfolder, because it must work from any. */
const FOLDER = "/notes/explorer/";

/**
 * Serves the site. A file in `overrides` replaces the built one.
 * @param {Record<string, string>} headers
 */
export async function serve(headers = {}) {
  if (!existsSync(join(DIST, "index.html"))) throw new Error(`There is no site in ${DIST}: run trunk build first.`);
  /** @type {Map<string, string | Buffer>} */
  const overrides = new Map();
  const server = createServer(async (request, response) => {
    const path = new URL(request.url ?? "", "http://localhost").pathname;
    const name = path.slice(FOLDER.length) || "index.html";
    const read = () => readFile(join(DIST, name)).catch(() => null);
    const body = path.startsWith(FOLDER) && (overrides.get(name) ?? (await read()));
    response.writeHead(body ? 200 : 404, {
      "content-type": TYPES[extname(name)] ?? "application/octet-stream",
      ...headers,
    });
    response.end(body || "");
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", () => listening(null)));
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  const close = () => {
    server.close();
    server.closeAllConnections();
  };
  return { url: `http://localhost:${port}${FOLDER}`, overrides, close };
}

/**
 * The first of some programs that is on the PATH, unless an environment variable names one.
 * @param {string} variable
 * @param {string[]} names
 */
export function program(variable, names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const paths = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  return process.env[variable] ?? paths.find(existsSync);
}

/** @param {string[]} args */
export function launch(args = []) {
  const executablePath = program("CHROMIUM", ["chromium", "chromium-browser", "google-chrome"]);
  return chromium.launch({ args, ...(executablePath ? { executablePath } : { channel: "chrome" }) });
}

/**
 * Waits until no worker is being waited for and the complex is painted.
 * @param {Page | import("playwright-core").Frame} page
 */
export function settled(page) {
  return page.evaluate(async () => {
    const isStill = () =>
      document.querySelector(".page[data-busy=false]") &&
      // A hidden canvas has no size, and so is never painted.
      ![...document.querySelectorAll("canvas:not([data-painted=true])")].some((canvas) => canvas.checkVisibility());
    // Three still frames in a row are needed, because a frame's layout can resize a picture and start another painting.
    let stillFrames = 0;
    while (stillFrames < 3) {
      await new Promise(requestAnimationFrame);
      stillFrames = isStill() ? stillFrames + 1 : 0;
    }
  });
}

/**
 * Opens a file through the page's own file input.
 * @param {Page} page
 * @param {string} name
 * @param {string | Buffer} contents
 */
export async function open(page, name, contents) {
  await page
    .getByTestId("open-file")
    .setInputFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(contents) });
  await settled(page);
}

/**
 * A seeded stream of numbers in [0, 1): Park and Miller's generator.
 * @param {number} seed
 */
export function random(seed) {
  return () => {
    seed = (seed * 48271) % 2147483647;
    return seed / 2147483647;
  };
}

/**
 * Seeded points in the unit cube, as a point-cloud file.
 * @param {number} count
 * @param {number} dimension
 */
export function cloud(count, dimension) {
  const next = random(12345);
  const point = () => Array.from({ length: dimension }, () => next().toFixed(6)).join(",");
  return Array.from({ length: count }, point).join("\n");
}
