/** A number that may be infinite. Results have the shape of the command line's JSON, where infinities are strings. */
export type Extended = number | "inf" | "-inf";
/** A vertex or an edge, by vertex index. */
export type Generator = [vertex: number] | [a: number, b: number];
export type Bar = [degree: number, birth: Extended, death: Extended];

export interface Homology {
  /** The highest degree that counts: 2 unless given. */
  dim?: number;
  /** A prime below 256: 2 unless given. */
  modulus?: number;
}

export interface InspectOptions extends Homology {
  /** The slack ignores bars no longer than this. */
  tau?: number;
  /** The tolerance that `passes` is for. */
  epsilon?: number;
  /** Whether to add the `consequence`, which takes two whole diagrams. */
  consequence?: boolean;
}

export interface DiagramOptions extends Homology {
  /** `false` computes the same bars without trimming first, which is slower. */
  trim?: boolean;
}

export interface RipsOptions extends Homology {
  /** The rows are a symmetric matrix, with the births on its diagonal and `Infinity` for no edge. */
  distanceMatrix?: boolean;
  /** The distance between points: "euclidean" unless given. */
  metric?: Metric;
  /** Leaves out the edges above this value. */
  threshold?: number;
}

export interface TrimOptions extends Homology {
  /** The most that the diagrams may move in all. */
  budget?: number;
  /** The most that one deletion may cost. With a budget, 0 leaves that to the budget. */
  epsilon?: number;
  method?: "homology" | "domination";
  schedule?: "sequential" | "colouring" | "rounds";
  order?: "reverse" | "forward" | "random";
  seed?: number;
}

export interface Slack {
  window: [left: number, right: Extended];
  backward: Extended;
  forward: Extended;
  margin: Extended;
  left_blockers: Bar[];
  right_blockers: Bar[];
}

export interface Witness {
  opens: number[] | null;
  closes: number[] | null;
  cycle: [simplex: number[], coefficient: number][];
  parts: [older: number[], younger: number[]] | null;
}

/** What made a bar of a persistence diagram. */
export interface BarWitness {
  bar: Bar;
  opens: number[];
  closes: number[] | null;
  cycle: [simplex: number[], coefficient: number][];
}

/** The bars that a deletion would remove and add, and the bottleneck distance in each degree. */
export interface Consequence {
  removed: Bar[];
  added: Bar[];
  distances: Extended[];
}

/** The first three are reasons for a deletion. */
export type Reason =
  | "cone"
  | "acyclic"
  | "price"
  | "empty"
  | "disconnected"
  | "loop"
  | "void"
  | "budget"
  | "no-cone"
  | "undecided"
  | "waiting";

/** The report of one generator. It is undecided if the link is too large to reduce. */
export type Inspection = {
  generator: Generator;
  labels: string[];
  value: number;
  conflicts: Generator[];
  consequence?: Consequence;
} & (
  | { undecided: true }
  | {
      undecided?: undefined;
      bars: Bar[];
      future_bars: Bar[];
      cost: Extended;
      slack: Slack | null;
      passes: boolean;
      bad_set: [Extended, Extended][];
      bigrade: [left: number, right: number] | null;
      /** One for each of `bars`. Past the first 1,000, only the bar that sets the cost has one. */
      witnesses: (Witness | null)[];
      apexes: { apex: number; from: number; until: Extended }[] | null;
    }
);

export interface Step {
  generator: Generator;
  /** A colouring pass first qualifies a candidate, and tests it again in its colour's round. */
  outcome: "deleted" | "kept" | "undecided" | "qualified";
  /** What the deletion cost, if it was one. */
  cost: Extended | null;
}

export interface Deletion {
  generator: Generator;
  cost: Extended;
  round: number;
}

export interface Report {
  candidates: number;
  deleted: number;
  tests: number;
  undecided: number;
  rounds: number;
  additive_bound: Extended;
  /** The sum of each round's largest cost. */
  error_bound: Extended;
  /** The best bound: no diagram in degrees 0 to `dim`, over the chosen field, has moved further than this. */
  chained_bound: Extended;
  budget: number | null;
  /** How many candidates have each reason, once the run is done. */
  reasons: Partial<Record<Reason, number>> | null;
  conflict_degree: number | null;
  a_priori_bound: number | null;
}

export interface Trimmed {
  filtration: Filtration;
  report: Report;
  deletions: Deletion[];
}
