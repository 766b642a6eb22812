// Opening, editing, storing and exporting data.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { deflateRawSync } from "node:zlib";
import { scenario } from "./fixture.js";
import { cloud, open } from "./site.js";

const TRIANGLE = "source,target,value\na,b,1\nb,c,2\na,c,3\n";

/** Drops or pastes on the page, as the browser does for the user. */
function transfer(it, kind, text) {
  const send = ([kind, text]) => {
    const data = new DataTransfer();
    if (kind === "drop") data.items.add(new File([text], "dropped.csv"));
    else data.setData("text/plain", text);
    // A spreadsheet puts a picture of its cells on the clipboard, beside their text.
    if (kind === "cells") data.items.add(new File(["not the data"], "image.png", { type: "image/png" }));
    const options = { bubbles: true, cancelable: true, dataTransfer: data, clipboardData: data };
    document.body.dispatchEvent(kind === "drop" ? new DragEvent(kind, options) : new ClipboardEvent("paste", options));
  };
  return it.after(it.page.evaluate(send, [kind, text]));
}

scenario("files come by button, drop and paste; a bad one names its line and changes nothing", async (it) => {
  await it.visit();
  const [chooser] = await Promise.all([it.page.waitForEvent("filechooser"), it.page.getByText("Open…").click()]);
  await it.after(chooser.setFiles({ name: "triangle.csv", mimeType: "text/csv", buffer: Buffer.from(TRIANGLE) }));
  assert.match(await it.text("summary"), /triangle\.csv\s+3 vertices · 3 edges\s· read as an edge list/);
  await transfer(it, "drop", `${TRIANGLE}c,d,4\n`);
  assert.deepEqual(await it.counts(), [4, 4]);
  await transfer(it, "paste", "1\n2,3\n4,5,6\n7,8,9,10\n");
  assert.deepEqual(await it.counts(), [5, 10]);
  await it.after(it.id("step").click());
  await open(it.page, "bad.csv", `${TRIANGLE}c,d,NaN\n`);
  assert.match(await it.text("error"), /bad\.csv was not opened: line 5.*NaN/);
  assert.deepEqual([await it.counts(), await it.step()], [[5, 10], 1]);
  await it.after(it.page.goBack());
  assert.deepEqual(await it.counts(), [4, 4]);
});

scenario("pasted cells are read as their text, and not as their picture", async (it) => {
  await it.visit();
  await transfer(it, "cells", TRIANGLE.replaceAll(",", "\t"));
  assert.deepEqual([await it.counts(), await it.id("error").isVisible()], [[3, 3], false]);
});

scenario("a file is read again in other ways without being opened again", async (it) => {
  await it.visit();
  await open(it.page, "line.csv", "x,y\n0,0\n1,0\n3,0\n7,0\n");
  await it.press("read as a point cloud");
  const again = async (field, text) => {
    await it.field(field).fill(text);
    await it.press("Read again");
    return it.counts();
  };
  assert.deepEqual(await again("Threshold", "3"), [4, 3]);
  assert.deepEqual(await again("Nearest neighbours", "1"), [4, 2]);
  await it.field("Nearest neighbours").fill("");
  await it.page.getByLabel(/Values are strengths/).check();
  assert.deepEqual(await again("Threshold", "-6"), [4, 2]);
  await it.field("Format").selectOption("json");
  assert.deepEqual(await again("Threshold", ""), [4, 2]);
  assert.match(await it.text("error"), /not opened/);
  await it.key("Escape");

  await open(it.page, "mesh.off", "OFF\n3 1 0\n0 0 5\n7 0 6\n0 9 4\n3 0 1 2\n");
  await it.press("read as an OFF file");
  await it.field("Height of a mesh").selectOption("x");
  await it.press("Read again");
  await it.key("Escape");
  await it.find("1");
  assert.match(await it.heading(), /enters at 7$/);
});

scenario("an ambiguous file is asked about, and one too large gets offers with their sizes", async (it) => {
  await it.visit();
  await open(it.page, "table.txt", "1\n5\n2\n8\n3\n4\n");
  const errorButtons = (name) => it.id("error").getByRole("button", { name });
  assert.ok((await errorButtons(/^Read as/).count()) >= 2);
  await it.press("Read as a point cloud");
  assert.match(await it.text("summary"), /read as a point cloud/);
  await open(it.page, "points.csv", cloud(1400, 2));
  assert.equal(await errorButtons(/edges/).first().innerText(), "Subsample of 500 points: 124,750 edges");
  const offer = errorButtons(/nearest neighbours: .* edges/).first();
  const [, count] = (await offer.innerText()).match(/([\d,]+) edges/);
  const promised = Number(count.replaceAll(",", ""));
  const threshold = errorButtons(/^Threshold .* edges/).first();
  assert.ok(await threshold.isVisible());
  await it.after(offer.click());
  const [vertices, edges] = await it.counts();
  assert.ok(vertices === 1400 && edges <= promised && edges >= promised / 2);
});

scenario("a guess is marked beside the file's name, and the dialog has the metric and the subsample", async (it) => {
  await it.visit();
  await open(it.page, "places.csv", "name,lat,lon\na,0,179\nb,0,-179\nc,0,170\n");
  await it.after(it.id("guess-mark").click());
  assert.match(await it.text("guess"), /read as a plane/);
  await it.press("Read with the metric great-circle");
  assert.equal(await it.id("guess-mark").count(), 0);
  await it.field("Points in a subsample").fill("2");
  await it.press("Read again");
  // Across the date line b is 2 degrees from a, so the farthest point is c, at 9.
  assert.deepEqual(await it.counts(), [2, 1]);
  assert.match(await it.page.getByRole("dialog").innerText(), /covering radius is (2|2\.0+\d*|1\.9{9}\d*),/);
});

scenario("the dialog shows the first rows, and the counts follow the roles of the columns", async (it) => {
  await it.visit();
  await open(it.page, "contacts.dat", await readFile("tests/formats/everyday/contacts.dat"));
  assert.match(await it.text("error"), /^Read as a table of 5 columns, contacts\.dat was not opened/);
  await it.press("Choose how to read it…");
  assert.match(await it.text("preview"), /20\s+101\s+102\s+A\s+B/);
  const give = (column, role) => it.after(it.field("Role of the column").nth(column).selectOption(role));
  await give(1, "source");
  await give(2, "target");
  assert.match(await it.text("read-counts"), /edge list: 5 vertices and 5 edges/);
  await give(0, "value");
  assert.match(await it.text("error"), /^Read as an edge list, .* two values/);
  await it.press("Read with merging by min");
  assert.deepEqual([await it.counts(), await it.value("Several values of a pair")], [[5, 5], "min"]);
  await give(0, "coordinate");
  assert.match(await it.text("read-counts"), /3 dimensions: 6 vertices/);
});

scenario("every option for reading is in the dialog, and a note's other reading is a button", async (it) => {
  await it.visit();
  const cases = [
    ["adjacency.csv", () => it.fill("Value that is no edge", "0"), [4, 4]],
    ["points-in-columns.csv", () => it.field("Points are columns").check(), [6, 15]],
    ["incomplete-row.csv", () => it.page.getByLabel(/with a missing value/).check(), [3, 3]],
    ["correlation-triangle.csv", () => it.page.getByLabel(/includes its diagonal/).check(), [4, 6]],
    ["tetrahedra.off", () => it.choose("Faces of a mesh", "simplices"), [5, 10]],
  ];
  const openDialog = async (name) => {
    await open(it.page, name, await readFile(`tests/formats/everyday/${name}`));
    const refused = await it.id("error").isVisible();
    await it.after(it.page.getByRole("button", { name: refused ? /^Choose how/ : /^read as/ }).click());
  };
  for (const [name, choose, counts] of cases) {
    await openDialog(name);
    await choose();
    await it.press("Read again");
    assert.deepEqual([await it.counts(), await it.id("error").isVisible()], [counts, false], name);
    await it.key("Escape");
  }
  assert.match(await it.text("summary"), /tetrahedra\.off/);
  await openDialog("series.csv");
  await it.press("Read as a function on a grid, with the column value");
  await it.after(it.page.reload());
  assert.deepEqual(await it.counts(), [5, 4]);
});

scenario("a simplex is typed with a value of its own", async (it) => {
  await it.visit();
  await it.press("Examples");
  await it.press("Blank flag filtration");
  for (const simplex of ["a : 0", "b : 0", "c : 0", "a b : 1", "b c : 2", "a c : 3", "a b c : 4"]) {
    await it.fill("Labels of a simplex", simplex);
    await it.press("Add");
  }
  await it.find("a+b+c");
  await it.after(it.page.reload());
  assert.deepEqual(await it.counts(), [7, 12]);
  assert.match(await it.heading(), /a\+b\+c.*4$/s);
});

scenario("what version 1 stored in the browser opens as it did, and what is stored now has its reading", async (it) => {
  await it.visit();
  await open(it.page, "points.csv", cloud(40, 200));
  // Stores a file as version 1 would have, and returns the reading of the file that the page has just stored.
  // Version 1 read this file as 8 points, whereas today's rules make it a mesh.
  const swap = async (bytes) => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await done(indexedDB.open("homtrim-1"));
    const store = database.transaction("inputs", "readwrite").objectStore("inputs");
    const [stored] = await done(store.getAll());
    const file = { name: "tetrahedron.obj", bytes: new Uint8Array(bytes), reading: { negate: false } };
    await done(store.put({ source: { File: file }, edits: [{ remove: { vertices: [7] } }] }, "1"));
    return stored.source.File.reading;
  };
  const reading = await it.page.evaluate(swap, [...(await readFile("tests/formats/everyday/tetrahedron.obj"))]);
  assert.deepEqual([reading.format, reading.columns.length, reading.layout.separator], ["point-cloud", 200, ","]);
  await it.visit("stored=1");
  assert.deepEqual([await it.counts(), await it.id("error").isVisible()], [[7, 21], false]);
});

scenario("labels and file names stay text everywhere", async (it) => {
  const labels = ['<b>&"', "</text><script>x()</script>", "=1+1"];
  const vertices = [...labels, "w"].map((label) => ({ label }));
  const edges = [
    [0, 1, 1],
    [0, 2, 1],
    [1, 2, 1],
    [0, 3, 2],
    [2, 3, 2],
  ];
  await it.visit();
  await open(it.page, "<i>name.json", JSON.stringify({ version: 1, kind: "flag", vertices, edges }));
  await it.find(`${labels[0]} ${labels[2]}`);
  await it.press("Table");
  await it.after(it.page.reload());
  assert.ok(
    (await it.heading()).includes(`${labels[0]}–${labels[2]}`) && (await it.text("summary")).includes("<i>name.json"),
  );
  assert.ok((await it.id("link").textContent()).includes("</text><script>"));
  assert.equal(await it.page.locator("#app script, .summary i, .inspector h2 b, td b").count(), 0);
  await it.press("Share");
  const svg = (await it.download("Complex: SVG")).bytes.toString();
  const texts = (svg) =>
    [...new DOMParser().parseFromString(svg, "image/svg+xml").querySelectorAll("text")].map((text) => text.textContent);
  assert.ok((await it.page.evaluate(texts, svg)).includes(labels[0]));
  for (const name of ["Table: CSV", "Filtration: CSV"]) {
    const csv = (await it.download(name)).bytes.toString();
    assert.ok(csv.includes("=1+1") && !/(^|,)"?=/m.test(csv), csv);
  }
});

scenario("everything exports, and saved work opens as it was", async (it) => {
  await it.visit("example=running-example&select=u,v&epsilon=0.5&step=1");
  await it.press("Share");
  const text = async (name) => (await it.download(name)).bytes.toString();
  assert.equal(JSON.parse(await text("Filtration: JSON")).edges.length, 13);
  assert.match(await text("Filtration: Ripser triplets"), /^0 1 0\.5\n/);
  assert.match(await text("Filtration: Matrix Market"), /^%%MatrixMarket/);
  assert.equal(JSON.parse(await text("Table: JSON")).length, 14);
  assert.deepEqual(JSON.parse(await text("Log: JSON")), [{ generator: [3, 5], cost: 0, round: 0 }]);
  assert.match(await text("Log: CSV"), /\nq2,q4,/);
  assert.equal(await text("Diagram as text: Before"), await text("Diagram as text: Now"));
  const pictures = [
    "Complex",
    "Filtered link",
    "Obstruction barcode",
    "Diagram before",
    "Diagram now",
    "Barcode before",
    "Barcode now",
    "Regularity slack diagram",
    "Regularity persistence diagram",
  ];
  const shapes = (svg) =>
    new DOMParser()
      .parseFromString(svg, "image/svg+xml")
      .querySelectorAll(":root:not(:has(parsererror)) :is(path, polyline)").length;
  for (const picture of pictures) {
    assert.ok((await it.page.evaluate(shapes, await text(`${picture}: SVG`))) > 2, picture);
    const { name, bytes } = await it.download(`${picture}: PNG`);
    assert.ok(
      name.endsWith(".png") && bytes.toString("latin1", 1, 4) === "PNG" && bytes.readUInt32BE(16) > 1000,
      picture,
    );
    // Chromium stops a page that saves more than ten files within a second.
    await it.page.waitForTimeout(200);
  }
  const work = await it.download("Save the work");
  await it.visit("example=triangle");
  await open(it.page, work.name, work.bytes);
  assert.deepEqual([await it.counts(), await it.step(), await it.value("Tolerance ε (epsilon)")], [[6, 14], 1, "0.5"]);
  assert.match(await it.heading(), /u–v/);
});

scenario("a filtration is drawn from a blank sheet, with undo, and its link and a reload restore it", async (it) => {
  await it.visit();
  await it.press("Examples");
  await it.press("Blank flag filtration");
  const spot = (across, down) => it.within(it.id("complex"), across, down);
  const spots = [await spot(0.3, 0.7), await spot(0.7, 0.7), await spot(0.5, 0.2)];
  for (const at of spots) await it.click(at);
  await it.press("Join");
  await it.click(await it.locate("a"));
  await it.click(await it.locate("b"));
  assert.deepEqual([await it.counts(), await it.data("cost", "value")], [[3, 1], "inf"]);
  await it.fill("Value of what is added", "2");
  await it.fill("Labels of a simplex", "a b c");
  await it.key("Enter");
  assert.equal(await it.data("cost", "value"), "1");
  await it.fill("Value of the selection", "1.75");
  await it.key("Enter");
  assert.equal(await it.data("cost", "value"), "0.25");
  await it.press("Remove it");
  assert.deepEqual(await it.counts(), [3, 2]);
  await it.key("Control+z");
  await it.press("Undo");
  await it.press("Redo");
  await it.fill("Labels of a simplex", "a a");
  await it.press("Add");
  assert.match(await it.text("error"), /Nothing was changed/);
  await it.find("a b");
  await it.after(it.page.reload());
  assert.deepEqual([await it.counts(), await it.data("cost", "value")], [[3, 3], "0.25"]);
  await it.press("Share");
  await it.visit((await it.value("Link")).split("#")[1]);
  assert.equal(await it.data("cost", "value"), "0.25");
});

scenario("work too large for a link survives a reload, and is shared as a file", async (it) => {
  await it.visit();
  await open(it.page, "points.csv", cloud(40, 200));
  await it.key("n");
  const before = [await it.counts(), await it.step(), await it.heading()];
  await it.after(it.page.reload());
  assert.deepEqual([await it.counts(), await it.step(), await it.heading()], before);
  await it.press("Share");
  assert.match((await it.download("Save the work")).name, /^points\.homtrim\.json$/);
});

scenario("edits of stored work push no other work out", async (it) => {
  await it.visit();
  await open(it.page, "first.csv", cloud(40, 200));
  const first = new URL(it.page.url()).hash.slice(1);
  await open(it.page, "second.csv", cloud(41, 200));
  await it.press("Edit");
  for (const label of "abcdefghi") {
    await it.fill("Labels of a simplex", label);
    await it.press("Add");
  }
  await it.after(it.page.reload());
  assert.deepEqual(await it.counts(), [50, 820]);
  await it.visit(first);
  assert.deepEqual(await it.counts(), [40, 780]);
});

scenario("a link to stored work that does not open stays in the history", async (it) => {
  await it.visit("stored=1");
  assert.match(it.page.url(), /#example=running-example/);
  await it.after(it.page.goBack());
  assert.match(await it.text("error"), /not stored in this browser/);
  assert.equal(await it.page.evaluate(() => globalThis.navigation.canGoForward), true);
});

scenario("a double click on Remove takes one vertex", async (it) => {
  await it.visit("example=running-example&select=q1");
  await it.press("Edit");
  const twice = (button) => {
    button.click();
    button.click();
  };
  await it.after(it.button("Remove it").evaluate(twice));
  assert.deepEqual([await it.counts(), await it.id("error").isVisible()], [[5, 10], false]);
});

scenario("a link restores the run, and a wrong one says what is wrong", async (it) => {
  await it.visit("example=running-example&select=v,u&dim=1&epsilon=0.5&modulus=3&step=3");
  const fields = [await it.value("Degree bound p"), await it.value("Tolerance ε (epsilon)"), await it.value("Field")];
  assert.deepEqual([fields, await it.step()], [["1", "0.5", "3"], 3]);
  assert.match(await it.heading(), /u–v/);
  const swollen = deflateRawSync(Buffer.alloc(200_000_000, " ")).toString("base64url");
  const wrong = [
    ["example=nothing", /no example/],
    ["select=u,nobody", /not in this filtration/],
    ["modulus=4", /modulus=4/],
    [`data=${swollen}`, /inflates/],
  ];
  for (const [fragment, message] of wrong) {
    await it.visit(fragment);
    assert.match(await it.text("error"), message);
    assert.deepEqual(await it.counts(), [6, 14]);
  }
});
