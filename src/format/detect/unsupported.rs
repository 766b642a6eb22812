//! Files that users bring and that are not read. They are named, so that none is taken for a table.

use crate::format::text::{is_comment, lines};
use crate::format::{Fault, ReadError};

const AS_EDGES: &str = "export it as GraphML, or its edges as CSV with source, target and weight";
const AS_MESH: &str = "save it as PLY, OBJ or OFF";
const AS_PNG: &str = "save it as PNG";
const AS_TABLE: &str = "save the table as CSV, or the array as .npy";
const UNPACK: &str = "unpack it first";

/// How a file starts, what it is, and what to do.
type Known<Start> = (Start, &'static str, &'static str);

const BINARY: &[Known<&[u8]>] = &[
    (b"PK\x03\x04", "a ZIP archive, such as .xlsx", "save the sheet as CSV, or unpack the archive"),
    (b"\xd0\xcf\x11\xe0", "an Excel workbook", "save the sheet as CSV"),
    (b"\x1f\x8b\x08", "compressed twice with gzip", UNPACK),
    (b"MATLAB 5.0", "a MATLAB workspace", "save the matrix with writematrix"),
    (b"MATLAB 7.3", "a MATLAB workspace", "save the matrix with writematrix"),
    (b"\x89HDF", "an HDF5 file", AS_TABLE),
    (b"%PDF-", "a PDF", "give the data as a table"),
    (b"\xff\xd8\xff\xe0", "a JPEG image", AS_PNG),
    (b"\xff\xd8\xff\xe1", "a JPEG image", AS_PNG),
    (b"GIF8", "a GIF image", AS_PNG),
    (b"II*\0", "a TIFF image", AS_PNG),
    (b"MM\0*", "a TIFF image", AS_PNG),
    (b"P6\n", "a PPM image", AS_PNG),
    (b"BZh91AY&SY", "compressed with bzip2", UNPACK),
    (b"\xfd7zXZ\0", "compressed with xz", UNPACK),
    (b"\x28\xb5\x2f\xfd", "compressed with Zstandard", UNPACK),
    (b"7z\xbc\xaf\x27\x1c", "a 7-Zip archive", UNPACK),
    (b"PAR1\x15", "a Parquet file", AS_TABLE),
    (b"\x80\x04\x95", "a Python pickle", AS_TABLE),
    (b"\x80\x05\x95", "a Python pickle", AS_TABLE),
    (b"X\n\0\0\0", "an R object", "save it with write.csv"),
    (b"RDX3\n", "an R workspace", "save the object with write.csv"),
    (b"LASF\0", "a LAS point cloud", "save it as PLY or XYZ"),
    (b"glTF\x02", "a glTF scene", AS_MESH),
];

/// Formats that are known by their first line, in lower case and with single blanks.
const FIRST_LINES: &[Known<&str>] = &[
    ("# vtk datafile", "a VTK file", AS_MESH),
    ("# .pcd v", "a PCD point cloud", "save it as PLY or XYZ"),
    ("#vrml v", "a VRML scene", AS_MESH),
    ("#nexus", "a NEXUS file", "save its distance matrix as CSV"),
    ("version https://git-lfs", "a Git LFS pointer, and not the data", "fetch the file with git lfs pull"),
];

/// Formats that are known by their first line that is not a comment, written in the same way.
const FIRST_STATEMENTS: &[Known<&str>] = &[
    ("$meshformat", "a Gmsh mesh", AS_MESH),
    ("meshversionformatted", "a Medit mesh", AS_MESH),
    ("@relation ", "an ARFF table", "save it as CSV"),
    ("leda.graph", "a LEDA graph", AS_EDGES),
    ("(tlp ", "a Tulip graph", AS_EDGES),
    ("nodedef>", "a GDF network", AS_EDGES),
    ("*node data", "a VNA network", AS_EDGES),
    ("dl n=", "a UCINET DL network", AS_EDGES),
    ("dl n =", "a UCINET DL network", AS_EDGES),
    ("item: timestep", "a LAMMPS dump", "save one frame as XYZ"),
    ("nrrd000", "an NRRD volume", "save the array as .npy"),
];

pub(super) fn refusal(what: &str, remedy: &str) -> ReadError {
    ReadError::new(format!("the file is {what}, which is not read"), remedy).because(Fault::UnsupportedFormat)
}

pub(super) fn check_bytes(bytes: &[u8]) -> Result<(), ReadError> {
    let is_start = |start: &[u8]| bytes.get(..start.len()).is_some_and(|own| own.eq_ignore_ascii_case(start));
    if bytes.get(257..262) == Some(b"ustar") && bytes[..257].contains(&0) {
        return Err(refusal("a tar archive", UNPACK));
    }
    match BINARY.iter().find(|(start, ..)| is_start(start)) {
        Some((_, what, remedy)) => Err(refusal(what, remedy)),
        None => Ok(()),
    }
}

/// A TSPLIB problem has a few lines of `KEY: value`, and then a section with its coordinates or its distances.
pub(in crate::format) fn refuse_tsplib(text: &str) -> Result<(), ReadError> {
    let mut top = lines(text).take(20).map(|(_, line)| line.trim().trim_end_matches([':', ' ']));
    let after_the_keys = top.find(|line| !line.is_empty() && !line.contains(':') && *line != "COMMENT");
    let remedy = match after_the_keys {
        Some("NODE_COORD_SECTION") => "save the rows of its NODE_COORD_SECTION, without EOF, under the header `id x y`",
        Some("EDGE_WEIGHT_SECTION") => {
            "save the numbers of its EDGE_WEIGHT_SECTION alone, and choose the format that they have"
        }
        _ => return Ok(()),
    };
    Err(refusal("a TSPLIB problem", remedy))
}

pub(super) fn check_text(text: &str) -> Result<(), ReadError> {
    let plain = |line: &str| line.split_whitespace().take(12).collect::<Vec<_>>().join(" ").to_ascii_lowercase();
    let filled = || lines(text).map(|(_, line)| line.trim()).filter(|line| !line.is_empty());
    let first_line = filled().next().map(plain).unwrap_or_default();
    // DIMACS starts its comments with a c.
    let is_statement =
        |line: &&str| !is_comment(line) && !line.starts_with("/*") && !line.starts_with("c ") && *line != "c";
    let statements: Vec<String> = filled().take(1000).filter(is_statement).take(2).map(plain).collect();
    let [first, second] = [0, 1].map(|at| statements.get(at).map_or("", String::as_str));
    let starts = |line: &str, list: &'static [Known<&str>]| list.iter().find(|known| line.starts_with(known.0));
    if let Some(known) = starts(&first_line, FIRST_LINES).or_else(|| starts(first, FIRST_STATEMENTS)) {
        return Err(refusal(known.1, known.2));
    }
    let words: Vec<&str> = first.split([' ', '{']).collect();
    let is_number = |word: &str| word.parse::<u64>().is_ok();
    let is_atom = |line: &&str| line.len() > 53 && (line.starts_with("ATOM  ") || line.starts_with("HETATM"));
    let (what, remedy) = match words[..] {
        ["strict", "graph" | "digraph", ..] | ["graph" | "digraph", ..]
            if first.contains('{') || second.starts_with('{') =>
        {
            ("a Graphviz graph", AS_EDGES)
        }
        ["p", "edge" | "col" | "sp" | "max" | "min" | "tw", vertices, edges]
            if is_number(vertices) && is_number(edges) =>
        {
            ("a DIMACS graph", AS_EDGES)
        }
        ["dl"] if second.starts_with("n=") || second.starts_with("n =") => ("a UCINET DL network", AS_EDGES),
        ["ncols", _] if second.starts_with("nrows ") => {
            ("an ESRI raster", "remove its header lines, and choose the format grid")
        }
        ["p1" | "p3", ref size @ ..]
            if size.iter().copied().chain(second.split(' ')).all(is_number) && !second.is_empty() =>
        {
            ("a PBM or PPM image", AS_PNG)
        }
        ["version", _] if second.starts_with("fields ") => ("a PCD point cloud", "save it as PLY or XYZ"),
        _ if filled().take(2000).filter(is_atom).count() >= 2 => {
            ("a Protein Data Bank structure", "save the coordinates of its atoms as CSV")
        }
        _ => return Ok(()),
    };
    Err(refusal(what, remedy))
}

/// The error for markup whose outermost element is `root`.
pub(super) fn markup(root: &str) -> ReadError {
    match root {
        "html" => refusal("a web page", "download the raw file"),
        _ => refusal("XML other than GraphML and GEXF", AS_EDGES),
    }
}
