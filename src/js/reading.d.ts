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
  /** How a table is laid out. It is detected unless given. */
  layout?: {
    separator: string | null;
    decimal: "." | "," | null;
    margin: number;
    titles: number;
    header: boolean;
  } | null;
  /** The version of the rules for reading: the latest unless given. */
  rules?: "v1" | "v2";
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
  place: { line: number } | { column: [line: number, column: number] } | { byte: number } | null;
  cause: string;
  remedy: string;
  format: Format | null;
  problem:
    | "invalid"
    | { ambiguous: Format[] }
    | { "too-large": { cut: { threshold: number } | { knn: number }; edges: number; exact: boolean }[] };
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
  /** The notices as data. */
  notes: { text: string; suggestion: Suggestion | null }[];
  /** The options with what was detected filled in. They give the same filtration again. */
  options: ReadOptions;
}
