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
  | "grid";
export type Output = "json" | "sparse" | "edges" | "matrix-market";

export interface ReadOptions {
  /** The file's name, whose extension helps detection. */
  name?: string;
  format?: Format;
  threshold?: number | "enclosing" | null;
  knn?: number | null;
  negate?: boolean;
  height?: "x" | "y" | "z";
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
}

export interface Reading {
  format: Format;
  summary: string;
  notices: string[];
}
