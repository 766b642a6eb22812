export type Format =
  | "json"
  | "edges"
  | "sparse"
  | "distance"
  | "lower-distance"
  | "upper-distance"
  | "point-cloud"
  | "binary"
  | "dipha"
  | "npy"
  | "matrix-market"
  | "off"
  | "image"
  | "grid"
  | "simplicial"
  | "graphml"
  | "gexf"
  | "gml"
  | "pajek"
  | "obj"
  | "ply"
  | "stl"
  | "npz"
  | "perseus";
export type Metric = "euclidean" | "manhattan" | "chebyshev" | "cosine" | "correlation" | "great-circle";
export type Output = "json" | "sparse" | "edges" | "matrix-market";

export interface ReadOptions {
  /** The file's name, whose extension helps detection. */
  name?: string | null;
  format?: Format;
  threshold?: number | "enclosing" | null;
  knn?: number | null;
  negate?: boolean;
  height?: "x" | "y" | "z" | null;
  /** By header, or by number from 1. For a network, the attribute that holds the values. */
  columns?: (string | number)[];
  merge?: "min" | "max" | "mean" | "sum" | null;
  /** Entries equal to this are no edge. */
  absent?: number | null;
  /** A triangle includes its diagonal. */
  diagonal?: boolean;
  faces?: "polygons" | "simplices" | null;
  /** Points are columns. */
  transpose?: boolean;
  skipIncomplete?: boolean;
  /** All edges enter at 1, whatever values they have. */
  noValues?: boolean;
  /** The distance between points. `great-circle` takes latitude and longitude, and gives degrees of arc. */
  metric?: Metric | null;
  /** Coordinates wrap round after this length: one for all, or one for each. */
  period?: number | (number | "inf")[] | null;
  /** Keeps this many points, each the farthest from those before it. */
  subsample?: number | null;
  /** How a table is laid out. It is detected unless given. */
  layout?: {
    separator: string | null;
    decimal: "." | "," | null;
    margin: number;
    titles: number;
    header: boolean;
    commented?: boolean;
  } | null;
  /** The version of the rules for reading: the latest unless given. */
  rules?: "v1" | "v2" | "v3";
  limits?: { bytes?: number; vertices?: number; edges?: number };
}

/** Another way to read the same file: `parse(data, Object.assign({}, options, ...settings))`. */
export interface Suggestion {
  settings: ReadOptions[];
  purpose: string;
}

export type Fault =
  | "malformed"
  | "empty"
  | "truncated"
  | "encoding"
  | "unsupported-format"
  | "wrong-format"
  | "ambiguous"
  | "not-a-number"
  | "wrong-width"
  | "two-values"
  | "not-a-filtration"
  | "unsuitable-option"
  | "too-large";

/** What `parse` throws. */
export interface ReadError extends Error {
  name: "ReadError";
  place:
    | { line: number }
    | { column: [line: number, column: number] }
    | { byte: number }
    | { entry: [number, number | null, number | null] }
    | null;
  cause: string;
  remedy: string;
  format: Format | null;
  problem:
    | "invalid"
    | { ambiguous: Format[] }
    | {
        "too-large": {
          cut: { threshold: number } | { knn: number } | { subsample: number };
          edges: number;
          exact: boolean;
        }[];
      };
  fault: Fault;
  /** The part of the remedy that is not in `suggestions`. */
  advice: string;
  suggestions: Suggestion[];
  /** What the file was being read as, such as "a point cloud in 3 dimensions". */
  reading: string | null;
}

export interface Reading {
  format: Format;
  summary: string;
  notices: string[];
  /** The notices as data. A guess changes the numbers and could have gone otherwise: show it as a warning. */
  notes: { text: string; suggestion: Suggestion | null; isGuess: boolean }[];
  /** The options with what was detected filled in. They give the same filtration again. */
  options: ReadOptions;
}
