// Runs where scripts/check-npm has installed the packed package. The values are those of the paper's running example.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { Run, consequence, diagram, inspect, parse, ripsDiagram, trim, witnesses } from "homtrim";

const example = () => parse(readFileSync("running-example.json"));

test("parse reads text and bytes, and says what it read", () => {
  assert.deepEqual(example().labels, ["u", "v", "q1", "q2", "q3", "q4"]);
  const list = parse("a;b;0,5\nb;c;2\n", { threshold: 1 });
  assert.deepEqual([list.kind, list.vertexValues, list.edges], ["flag", [0, 0, 0], [[0, 1, 0.5]]]);
  assert.equal(list.reading?.format, "edges");
  assert.deepEqual(parse("1 3 2", { format: "grid" }).simplices, [
    [0, 1],
    [1, 2],
  ]);
});

test("parse takes a metric, a period and a subsample, and marks its guesses", () => {
  const points = "x,y\n0,0\n1,1\n7,4\n";
  assert.deepEqual(parse(points, { metric: "manhattan", period: 10, subsample: 2 }).edges, [[0, 1, 3 + 4]]);
  assert.ok(parse("lat,lon\n0.5,1\n2,3\n").reading?.notes.some((note) => note.isGuess));
});

test("inspect finds the loop that blocks u–v", () => {
  const found = inspect(example(), [0, 1]);
  assert.ok(!found.undecided);
  assert.deepEqual(
    [found.bars[0], found.bars[4]],
    [
      [-1, "-inf", 0.2],
      [1, 0.6, 1.1],
    ],
  );
  assert.deepEqual([found.cost, found.slack, found.passes], [1.1 - 0.6, null, false]);
  assert.deepEqual(found.witnesses[4]?.closes, [3, 4, 5]);
});

test("trim deletes edges and keeps the diagrams", () => {
  const square = parse("0 1 1\n1 2 1\n2 3 1\n0 3 2\n0 2 3\n1 3 4\n");
  const { filtration, report, deletions } = trim(square, { dim: 1 });
  assert.deepEqual(deletions, [{ generator: [1, 3], cost: 0, round: 0 }]);
  assert.deepEqual([report.deleted, report.error_bound], [1, 0]);
  assert.deepEqual(diagram(filtration, { dim: 1 }), [
    [0, 0, 1],
    [0, 0, 1],
    [0, 0, 1],
    [0, 0, "inf"],
    [1, 2, 3],
  ]);
  assert.equal(filtration.write("sparse").text, "0 1 1\n0 2 3\n0 3 2\n1 2 1\n2 3 1\n");
});

test("stepping gives what trim gives, and changes what inspect sees", () => {
  const run = new Run(example(), { epsilon: 0.5 });
  assert.deepEqual(run.step(), { generator: [3, 5], outcome: "deleted", cost: 0 });
  // q2–q4 filled the loop in the link of u–v.
  const found = run.inspect([0, 1]);
  assert.equal(!found.undecided && found.cost, "inf");
  while (run.step());
  assert.ok(run.done);
  assert.deepEqual(run.deletions(), trim(example(), { epsilon: 0.5 }).deletions);
});

test("a deletion has a consequence, a bar has a cycle, and a candidate has a reason", () => {
  const square = parse("a b 1\nb c 1\nc d 1\na d 2\na c 3\n");
  const expected = { removed: [[1, 2, 3]], added: [[1, 2, "inf"]], distances: [0, "inf", 0] };
  assert.deepEqual(consequence(square, [0, 2]), expected);
  assert.deepEqual(inspect(square, [0, 2], { consequence: true }).consequence, expected);
  assert.deepEqual(new Run(square).consequence([0, 2]), expected);
  assert.deepEqual(
    witnesses(square)[4].cycle.map(([edge]) => edge.join("")),
    ["01", "03", "12", "23"],
  );
  assert.deepEqual(diagram(square, { trim: false }), diagram(square));
  assert.deepEqual(trim(parse("a b 1\na c 2\nb c 3\n")).report.reasons, { cone: 1, empty: 2 });
});

test("points and matrices have diagrams without a filtration", () => {
  const corners = [[0, 0], [3, 0], Float64Array.of(3, 4), [0, 4]];
  assert.deepEqual(ripsDiagram(corners, { dim: 1 }).at(-1), [1, 4, 5]);
  assert.deepEqual(ripsDiagram(corners, { metric: "manhattan" }).at(-1), [1, 4, 7]);
  assert.deepEqual(ripsDiagram(corners, { threshold: 4 }).at(-1), [1, 4, "inf"]);
  const matrix = [
    [0, 3],
    [3, 1],
  ];
  assert.deepEqual(ripsDiagram(matrix, { distanceMatrix: true }), [
    [0, 0, "inf"],
    [0, 1, 3],
  ]);
  assert.throws(() => ripsDiagram(corners, { distanceMatrix: true }), /row 0 has length 2/);
  assert.throws(() => ripsDiagram([[0], [1, 2]]), /point 1 has dimension 2/);
});

test("a budget refuses the deletion that would overrun it", () => {
  // The links of 0–1 and 3–4 are empty on [1, 2) and [2, 3).
  const triangles = parse("0 1 1\n0 2 0\n1 2 2\n3 4 2\n3 5 0\n4 5 3\n", { format: "sparse" });
  const run = new Run(triangles, { budget: 1, order: "forward" });
  while (run.step()?.outcome !== "deleted");
  const second = run.inspect([3, 4]);
  assert.deepEqual(!second.undecided && [second.cost, second.passes], [1, false]);
  assert.equal(run.reasons()[3], "budget");
  run.finish();
  assert.deepEqual([run.report().chained_bound, run.report().budget], [1, 1]);
  assert.throws(() => trim(triangles, { budget: NaN }), /the budget must be/);
});

test("under domination only a cone passes, whatever epsilon is", () => {
  // The link of 0–1 becomes the path 2–3–4–5 at 2, so it costs 1. The link of 2–3 is the edge 0–1, which is a cone.
  const spokes = [2, 3, 4, 5].map((vertex) => `0 ${vertex} 0\n1 ${vertex} 0\n`).join("");
  const graph = parse(`0 1 1\n2 3 2\n3 4 0\n4 5 0\n${spokes}`, { format: "sparse" });
  const verdicts = [new Run(graph, { epsilon: 5 }), new Run(graph, { epsilon: 5, method: "domination" })].map((run) =>
    [run.inspect([0, 1]), run.inspect([2, 3])].map((found) => !found.undecided && found.passes),
  );
  assert.deepEqual(verdicts, [
    [true, true],
    [false, true],
  ]);
});

test("errors are exceptions with the command line's messages", () => {
  assert.throws(() => parse("0 1 1\n1 2 x\n"), {
    name: "ReadError",
    message: /^line 2, column 3: "x" is not a number/,
  });
  assert.throws(() => parse("1 2 1\n"), { problem: { ambiguous: ["edges", "sparse"] } });
  assert.throws(() => inspect(example(), [2, 4]), /no edge 2–4/);
  assert.throws(() => trim(example(), { modulus: 4 }), /must be a prime/);
  assert.throws(() => trim(example(), { epsilon: -1 }), /tolerance/);
  assert.throws(() => inspect(example(), [0, 1], { epsilon: -1 }), /tolerance/);
});

test("a remedy names options of JavaScript, and is data too", () => {
  assert.throws(() => parse("1 2 1\n"), {
    message: /^(?!.*--).*\{ format: "edges" \}/s,
    fault: "ambiguous",
    suggestions: [
      { settings: [{ format: "edges" }], purpose: "an edge list" },
      { settings: [{ format: "sparse" }], purpose: "Ripser triplets" },
    ],
  });
});

test("the options for reading have the names of the flags", () => {
  const log = "time,i,j\n20,a,b\n40,b,a\nNA,b,c\n";
  const contacts = parse(log, { columns: ["i", 3, "time"], merge: "max", skipIncomplete: true });
  assert.deepEqual(contacts.edges, [[0, 1, 40]]);
  assert.deepEqual(parse(log, contacts.reading?.options).edges, contacts.edges);
  assert.match(parse("0,0,1\n0,0,1\n1,1,0\n").reading?.notices.join() ?? "", /Choose \{ absent: 0(\.0)? \}/);
});

test("what the types forbid is refused when it runs, too", () => {
  // @ts-expect-error a misspelt option
  assert.throws(() => trim(example(), { epsilom: 1 }), /no option "epsilom"/);
  // @ts-expect-error no such schedule
  assert.throws(() => trim(example(), { schedule: "fast" }), /unknown variant/);
  // @ts-expect-error a triangle is no generator
  assert.throws(() => inspect(example(), [0, 1, 2]), /a generator is/);
  // @ts-expect-error a number is no file
  assert.throws(() => parse(5), /string or a Uint8Array/);
});
