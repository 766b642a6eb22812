//! Reading and writing files, through the public API.
#![cfg(not(target_arch = "wasm32"))]

mod cuts;
mod detection;
mod dialects;
mod errors;
mod everyday;
mod kinds;
mod limits;
mod meshes;
mod metrics;
mod networks;
mod options;
mod pitfalls;
mod properties;
mod simplicial;
mod stored;

use std::path::Path;

use homtrim::Filtration;
use homtrim::format::write::{self, Output};
use homtrim::format::{Format, Loaded, ReadError, ReadOptions, Setting, read};

type Triplet = (u32, u32, f64);

/// The edges that every sample of distances holds.
const TOWNS: [Triplet; 6] = [(0, 1, 0.5), (0, 2, 1.25), (0, 3, 2.0), (1, 2, 1.5), (1, 3, 2.5), (2, 3, 0.75)];

/// The files of `samples` and `everyday`, by name.
fn samples() -> Vec<(String, Vec<u8>)> {
    let folders =
        ["samples", "everyday"].map(|name| Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/formats").join(name));
    let files = folders.iter().flat_map(|folder| folder.read_dir().unwrap().map(Result::unwrap));
    let files = files.map(|file| (file.file_name().into_string().unwrap(), std::fs::read(file.path()).unwrap()));
    let mut samples: Vec<_> = files.filter(|sample| !sample.0.starts_with('.')).collect();
    samples.sort();
    samples
}

fn sample(name: &str) -> Vec<u8> {
    samples().into_iter().find(|sample| sample.0 == name).unwrap().1
}

fn read_with(bytes: impl AsRef<[u8]>, choose: impl FnOnce(&mut ReadOptions)) -> Result<Loaded, ReadError> {
    let mut options = ReadOptions::default();
    choose(&mut options);
    read(bytes.as_ref(), &options)
}

#[track_caller]
fn detected(bytes: impl AsRef<[u8]>) -> Loaded {
    match read_with(&bytes, |_| {}) {
        Ok(loaded) => loaded,
        Err(error) => panic!("{:?}: {error}", String::from_utf8_lossy(bytes.as_ref())),
    }
}

#[track_caller]
fn chosen(bytes: impl AsRef<[u8]>, format: Format) -> Loaded {
    read_with(bytes, |options| options.format = Some(format)).unwrap()
}

#[track_caller]
fn refused(bytes: impl AsRef<[u8]>) -> ReadError {
    read_with(&bytes, |_| {}).expect_err(&String::from_utf8_lossy(bytes.as_ref()))
}

fn triplets(filtration: &Filtration) -> Vec<Triplet> {
    filtration.edges().iter().map(|edge| (edge.a, edge.b, edge.value)).collect()
}

fn labels(filtration: &Filtration) -> Vec<String> {
    (0..filtration.vertex_count() as u32).map(|vertex| filtration.label(vertex).into_owned()).collect()
}

fn has_note(loaded: &Loaded, words: &str) -> bool {
    loaded.notices.iter().any(|notice| notice.contains(words))
}

/// Whether a note suggests exactly these settings.
fn suggests(loaded: &Loaded, settings: &[Setting]) -> bool {
    loaded.notes.iter().filter_map(|note| note.suggestion.as_ref()).any(|suggestion| suggestion.settings == settings)
}

/// The settings of each of an error's suggestions.
fn remedies(error: &ReadError) -> Vec<Vec<Setting>> {
    error.suggestions().iter().map(|suggestion| suggestion.settings.clone()).collect()
}

/// The columns of a list like `2,3,weight`.
fn columns(list: &str) -> Vec<homtrim::format::Column> {
    list.split(',').map(|column| column.parse().unwrap()).collect()
}

#[cfg(feature = "diagrams")]
fn bars_of(loaded: &Loaded) -> Vec<(i32, f64, f64)> {
    let bars = homtrim::diagram(&loaded.filtration, homtrim::Homology::default()).unwrap();
    bars.into_iter().map(|bar| (bar.degree, bar.birth, bar.death)).collect()
}

fn written(filtration: &Filtration, output: Output) -> (String, Vec<String>) {
    let mut bytes = Vec::new();
    let warnings = write::filtration(&mut bytes, filtration, output).unwrap();
    (String::from_utf8(bytes).unwrap(), warnings)
}

/// Fails with every case that `check` finds fault with, and not only the first.
#[track_caller]
fn check_all<T: std::fmt::Debug>(cases: &[T], check: impl Fn(&T) -> Result<(), String>) {
    let mut faults = Vec::new();
    for case in cases {
        if let Err(fault) = check(case) {
            faults.push(format!("{case:?}\n    {fault}"));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

fn expect_equal<T: PartialEq + std::fmt::Debug>(found: T, expected: T) -> Result<(), String> {
    if found == expected { Ok(()) } else { Err(format!("found {found:?}, expected {expected:?}")) }
}

/// A version 1 `.npy` file.
fn npy(description: &str, shape: &str, data: &[u8]) -> Vec<u8> {
    let header = format!("{{'descr': '{description}', 'fortran_order': False, 'shape': {shape}, }}\n");
    [b"\x93NUMPY\x01\x00", &(header.len() as u16).to_le_bytes()[..], header.as_bytes(), data].concat()
}
