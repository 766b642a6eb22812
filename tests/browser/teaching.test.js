// The gallery, the lessons, and accessibility.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import axe from "axe-core";
import { scenario } from "./fixture.js";
import { open } from "./site.js";

const read = (name) => JSON.parse(readFileSync(new URL(`../../www/${name}`, import.meta.url), "utf8"));

scenario("every gallery entry has a picture, and opens", async (it) => {
  const entries = read("gallery.json").flatMap((section) => section.entries);
  await it.visit();
  await it.press("Examples");
  await it.page.locator(".thumbnail svg circle, .thumbnail svg image").first().waitFor();
  await it.page
    .locator(".thumbnail svg")
    .nth(entries.length - 1)
    .waitFor();
  await it.fill("Number of vertices", "30");
  const links = await it.page.locator(".gallery li a").evaluateAll((all) => all.map((link) => link.href));
  await it.after(it.page.getByRole("link", { name: /^Blocks/ }).click());
  assert.deepEqual(await it.counts(), [30, 135]);
  for (const [index, link] of links.entries()) {
    await it.after(it.page.goto(link));
    assert.ok((await it.text("summary")).startsWith(entries[index].title) && !(await it.id("error").isVisible()), link);
  }
});

scenario("PageDown alone turns every page of the course, with its numbers from the core", async (it) => {
  const lessons = read("lessons.json");
  const texts = [];
  await it.visit();
  await it.press("Lessons");
  await it.after(it.page.getByRole("link", { name: lessons[0].title }).click());
  await it.press("Present");
  const titleOfEachPage = lessons.flatMap((lesson) => lesson.pages.map(() => lesson.title));
  for (const title of titleOfEachPage) {
    if (texts.length > 0) await it.key("PageDown");
    const text = await it.text("lesson");
    assert.ok(text.startsWith(title), text);
    assert.doesNotMatch(text, /[{}…]/);
    assert.ok(!(await it.id("error").isVisible()), text);
    texts.push(text);
  }
  const claims = [
    "from 0.6 to 1.1, so ρ = 0.5",
    "0.25 from the diagonal, which is within the promised 0.5",
    "must move to match, and here it is ∞",
    "now x–z costs ∞",
    "no bar between ℓ = 2 and r = 9",
    "from 1.75 to 2.25",
    "reaches 5 again",
    "never ends, and ρ = ∞",
    "enters, and ρ = 0",
    "the bound is 3 in place of 6",
  ];
  for (const claim of claims) assert.ok(texts.join().includes(claim), claim);
  await it.key("ArrowLeft");
  assert.equal(await it.text("lesson"), texts.at(-2));
  assert.ok(!(await it.button("Examples").isVisible()));
  await it.key("Escape");
  await it.after(it.id("lesson").getByRole("link", { name: "Next" }).click());
  await it.press("Finish");
  assert.ok((await it.page.locator(".gallery").first().isVisible()) && !(await it.id("lesson").isVisible()));
});

scenario(
  "the tour fits a projector, and goes on after drawing and dragging",
  async (it) => {
    const [tour] = read("lessons.json");
    const invitations = {
      draw: async () => {
        await it.drag(await it.within(it.id("complex"), 0.3, 0.5), await it.within(it.id("complex"), 0.7, 0.5));
        assert.ok(await it.id("overview").getByText("Persistence diagram").isVisible());
      },
      drag: async () => {
        const before = await it.pixels();
        await it.drag(await it.locate("f"), await it.within(it.id("complex"), 0.5, 0.5));
        assert.notEqual(await it.pixels(), before);
        assert.match(await it.text("lesson"), /You have changed the view/);
      },
    };
    await it.visit("lesson=tour&present");
    for (const { name } of tour.pages) {
      assert.match(it.page.url(), new RegExp(`lesson=tour&page=${name}&`));
      const hidden = await it.page.locator(".inspector").evaluate((half) => half.scrollHeight - half.clientHeight);
      assert.ok(hidden <= 1, `${name} needs scrolling`);
      if (name === "goes") assert.match(await it.heading(), /e–h enters at 5\.104/);
      await invitations[name]?.();
      await it.key("PageDown");
    }
  },
  { viewport: { width: 1280, height: 720 } },
);

/** Answers a question by hand. `solution` is one `key=value` part of a link, such as `epsilon=0.5`. */
async function solve(it, solution) {
  const [key, value] = solution.split("=");
  const ways = {
    point: () => it.after(it.id("diagram-bar").and(it.page.locator("[data-degree='1']")).click()),
    select: async () => it.click(await it.locate(value.replace(",", "–"))),
    epsilon: () => it.fill("Tolerance ε (epsilon)", value),
    modulus: () => it.choose("Field", value),
    budget: () => it.fill("Error budget", value),
  };
  await ways[key]();
}

for (const { name, pages } of read("lessons.json").filter((lesson) => lesson.name !== "tour")) {
  scenario(`the question of the lesson "${name}" can be answered on the page, and only rightly`, async (it) => {
    const { name: page, shows, question } = pages.at(-1);
    const { choices, solution } = question;
    // Settling waits for a painted canvas, and one that starts hidden behind a large link is not painted.
    await it.visit();
    await it.after(it.page.goto(`${it.url}#lesson=${name}&page=${page}`));
    assert.equal(await it.text("feedback"), "", name);
    if (solution) await solve(it, solution);
    const marks = solution ? [await it.data("feedback", "right")] : [];
    for (const { text } of choices ?? []) {
      await it.after(it.id("question").getByRole("button", { name: text, exact: true }).press("Enter"));
      marks.push(await it.data("feedback", "right"));
      for (const part of ["verdict", "cost", "consequence"]) {
        const isDue = marks.at(-1) === "true" && shows.includes(part);
        assert.equal(await it.id(part).isVisible(), isDue, `${name}: ${part}`);
      }
      assert.doesNotMatch(await it.text("feedback"), /[{}]/);
    }
    assert.equal(marks.filter((mark) => mark === "true").length, 1, name);
    assert.doesNotMatch(await it.text("feedback"), /[{}]/);
  });
}

scenario(
  "on a phone a lesson's text and its subject are in view together",
  async (it) => {
    await it.visit("lesson=theorem&page=3");
    const lesson = await it.id("lesson").boundingBox();
    const barcode = await it.id("barcode").boundingBox();
    assert.ok(lesson.y >= 0 && barcode.y >= lesson.y + lesson.height && barcode.y + barcode.height <= 844);
  },
  { viewport: { width: 390, height: 844 } },
);

scenario("a reload keeps a lesson, or else what was changed in it", async (it) => {
  await it.visit("lesson=epsilon&page=1");
  await it.after(it.page.reload());
  assert.ok(await it.id("lesson").isVisible());
  await it.fill("Tolerance ε (epsilon)", "0.125");
  await it.after(it.page.reload());
  assert.equal(await it.value("Tolerance ε (epsilon)"), "0.125");
});

scenario("a slip in the lessons spares the gallery, whose examples open with their own view", async (it) => {
  await it.page.route("**/lessons.json", (route) => route.fulfill({ body: "[{]" }));
  await it.visit("example=dunce-hat-link");
  assert.ok(await it.page.getByText("There are no lessons: lessons.json is not JSON.").isVisible());
  assert.equal(await it.value("Degree bound p"), "3");
});

scenario("the keyboard alone selects, sorts, steps and asks for help", async (it) => {
  await it.visit();
  const tabTo = async (name) => {
    const focused = () =>
      it.page.evaluate(() => document.activeElement.getAttribute("aria-label") ?? document.activeElement.textContent);
    for (let left = 150; (await focused()) !== name; left--) {
      assert.ok(left > 0, `Tab never reaches ${name}`);
      await it.page.keyboard.press("Tab");
    }
  };
  await tabTo("ρ");
  assert.match(await it.page.locator(".page > .tip").innerText(), /The cost/);
  await it.key("/");
  await it.page.keyboard.type("q2 q4");
  await it.key("Enter");
  assert.match(await it.heading(), /q2–q4/);
  await tabTo("Try another value");
  await it.key("ArrowRight");
  assert.match(await it.text("slack"), /the diagrams are the same/);
  assert.equal(await it.step(), 0);
  await tabTo("Table");
  await it.key("Enter");
  // The table opens at the selection, near its end.
  await tabTo("Candidates");
  await it.key("Home");
  await it.id("table").getByRole("button", { name: "u–v" }).waitFor();
  await tabTo("u–q1");
  await it.key("Space");
  assert.match(await it.heading(), /u–q1/);
  await it.key("End");
  await tabTo("Share");
  await it.key("End");
  assert.equal(await it.data("trim-status", "done"), "true");
  await it.key("?");
  assert.match(await it.page.getByRole("dialog").innerText(), /Play or pause/);
  await it.key("Escape");
  assert.ok(!(await it.page.getByRole("dialog").isVisible()));
});

const screens = {
  "a light laptop": { colorScheme: "light" },
  "a dark phone": { colorScheme: "dark", viewport: { width: 390, height: 844 } },
};
for (const [screen, options] of Object.entries(screens)) {
  scenario(
    `axe finds nothing serious, and nothing overflows, on ${screen}`,
    async (it) => {
      const audit = async (state) => {
        const serious = ({ impact }) => impact === "serious" || impact === "critical";
        const { violations } = await it.page.evaluate(() => globalThis.axe.run({ resultTypes: ["violations"] }));
        assert.deepEqual(
          violations.filter(serious).map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
          [],
          state,
        );
        assert.ok(await it.page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), state);
      };
      await it.page.addInitScript(axe.source);
      await it.visit("lesson=epsilon&page=3");
      await audit("a lesson");
      for (const menu of ["settings", "view"]) {
        await it.after(it.id(menu).click());
        await audit(menu);
        await it.key("Escape");
      }
      await it.press("Why this bound?");
      await audit("the bound");
      await it.press("Verdict on u–v");
      for (const name of ["Log", "Slack", "Table", "List", "Edit"]) {
        await it.press(name);
        await audit(name);
      }
      await it.press("Leave the lesson");
      await it.press("Every step");
      await audit("the history");
      await it.press("Details");
      await audit("the slack window");
      await open(it.page, "triangle.csv", "a,b,1\nb,c,2\na,c,3\n");
      for (const name of ["Examples", "Lessons", "Share", "Help", "read as an edge list"]) {
        await it.press(name);
        await audit(name);
        await it.key("Escape");
      }
      await it.visit("example=ring&step=end&point=12");
      await audit("the overview");
      await it.visit("lesson=theorem&page=6");
      await audit("a question");
      await it.visit("example=running-example&select=");
      await open(it.page, "bad.csv", "a,b,1\nb,c,NaN\n");
      await it.id("find").fill("u");
      await audit("an error, Find, and no selection");
    },
    options,
  );
}
