// The pages that scripts/check-install had the installed packages write.

import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { scenario } from "../browser/fixture.js";
import { settled } from "../browser/site.js";

const path = (name) => join(process.env.HOMTRIM_PAGES, `${name}.html`);

for (const name of ["crate", "wheel", "cargo-git", "pip-git"]) {
  scenario(`the page of the install "${name}" works`, async (it) => {
    await it.after(it.page.goto(pathToFileURL(path(name)).href));
    assert.match(await it.heading(), /u–v/);
    assert.match(await it.text("verdict"), /^Blocked.*q1–q2–q3–q4/s);
    await it.after(it.id("step").click());
    assert.equal(await it.step(), 1);
  });
}

test("the page of a package is at most 3 MB", () => {
  for (const name of ["crate", "wheel"]) assert.ok(statSync(path(name)).size <= 3e6, `${statSync(path(name)).size}`);
});

scenario("the explorers of the example notebook can be used", async (it) => {
  await it.page.goto(pathToFileURL(path("example")).href);
  const [, points, network] = it.page.frames();
  for (const [frame, vertices] of [
    [points, "40"],
    [network, "4"],
  ]) {
    await (await frame.frameElement()).scrollIntoViewIfNeeded();
    await settled(frame);
    assert.equal(await frame.getByTestId("summary").getAttribute("data-vertices"), vertices);
  }
  // The diagonal closes the square at 2, and is what fills it.
  assert.match(await network.locator(".inspector").innerText(), /Aachen–Celle.*Blocked/s);
  await network.getByTestId("step").click();
  await settled(network);
  assert.match(await network.locator(".inspector").innerText(), /Bonn–Dessau.*Deleted at step 1/s);
});
