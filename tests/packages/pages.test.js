// The pages that scripts/check-install or scripts/check-release had the installed packages write.

import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { scenario } from "../browser/fixture.js";

const folder = process.env.HOMTRIM_PAGES;
const names = readdirSync(folder);

test("the installs wrote pages", () => assert.notDeepEqual(names, []));

for (const name of names) {
  scenario(`the page that an install wrote works: ${name}`, async (it) => {
    await it.after(it.page.goto(pathToFileURL(join(folder, name)).href));
    assert.match(await it.heading(), /u–v/);
    assert.match(await it.text("verdict"), /^Blocked.*q1–q2–q3–q4/s);
    await it.after(it.id("step").click());
    assert.equal(await it.step(), 1);
  });
}
