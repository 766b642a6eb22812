//! The few plain shapes that every file and every Python object is parsed into.
//!
//! A shape holds what the source says. It does not say which column or attribute counts, or what a loop means.

use std::borrow::Cow;
use std::ops::Range;

use typed_arena::Arena;

use super::build::{Data, VertexData};
use super::text::{Decimal, Table, is_missing};
use super::{Format, Place};
use crate::filtration::{Edge, PointCloud, Rows};

pub(super) enum Shape<'a> {
    Table(Table<'a>),
    Array(Array<'a>),
    Sparse(SparseMatrix<'a>),
    Network(Network<'a>),
    Mesh(Mesh),
    /// An image, a list of simplices or the filtration document, which leave nothing to choose.
    Plain(Data<'a>),
}

/// Owns the text that parsing has to decode or rewrite, so that a shape can borrow it as it borrows the file.
#[derive(Default)]
pub(super) struct Copies {
    texts: Arena<String>,
    pub bytes: Arena<Vec<u8>>,
}

impl Copies {
    pub fn keep<'a>(&'a self, text: Cow<'a, str>) -> &'a str {
        match text {
            Cow::Borrowed(text) => text,
            Cow::Owned(text) => self.texts.alloc(text),
        }
    }
}

/// A dense array of numbers, which may be distances, points or a function on a grid.
pub(super) struct Array<'a> {
    pub shape: Vec<usize>,
    /// An entry, by its position in row-major order.
    pub entry: Box<dyn Fn(usize) -> f64 + 'a>,
    /// Where the source has that entry.
    pub place: Box<dyn Fn(usize) -> Place + 'a>,
    /// The labels of the points, or of the rows of a distance matrix. Only arrays in memory have labels, never files.
    pub labels: Vec<String>,
    /// What the array holds, if the source says so.
    pub holds: Option<Format>,
}

impl<'a> Array<'a> {
    pub fn new(shape: Vec<usize>, entry: impl Fn(usize) -> f64 + 'a, place: impl Fn(usize) -> Place + 'a) -> Self {
        Array { shape, entry: Box::new(entry), place: Box::new(place), labels: Vec::new(), holds: None }
    }

    pub fn len(&self) -> usize {
        self.shape.iter().product()
    }
}

/// The stored entries of a square matrix.
pub(super) struct SparseMatrix<'a> {
    pub count: usize,
    /// Each entry has its row as `a` and its column as `b`. A missing value is NaN.
    pub entries: Vec<Edge>,
    /// False if the source gives only the positions of the entries.
    pub has_values: bool,
    /// Where the source has the entry in a row and a column.
    pub place: Box<dyn Fn(u32, u32) -> Option<Place> + 'a>,
}

impl SparseMatrix<'_> {
    /// A matrix whose entries have no other place than their row and column.
    pub fn new(count: usize, entries: Vec<Edge>) -> Self {
        let place = Box::new(|row, column| Some(Place::Entry(row, Some(column), None)));
        SparseMatrix { count, entries, has_values: true, place }
    }
}

/// Vertices, and edges between them that have named attributes.
pub(super) struct Network<'a> {
    pub count: usize,
    pub vertices: VertexData,
    pub ends: Vec<[u32; 2]>,
    pub attributes: Vec<Attribute>,
    /// The named kinds of edge, each with some of its edges. A name may come more than once.
    pub relations: Vec<(String, Range<usize>)>,
    pub is_directed: bool,
    /// Where the source has the edge with this index.
    pub place: Box<dyn Fn(usize) -> Option<Place> + 'a>,
}

/// What the edges of a network have under one name.
#[derive(Default)]
pub(crate) struct Attribute {
    pub name: String,
    /// Each edge that has a number, with that number. A missing one is NaN.
    pub values: Vec<(u32, f64)>,
    /// The first edge that has something other than a number, and what it has.
    pub fault: Option<(u32, String)>,
    pub default: Option<f64>,
    /// Whether the source declares the attribute as text, although its values may spell numbers.
    pub is_text: bool,
    pub is_hexadecimal: bool,
}

impl Attribute {
    pub(crate) fn set(&mut self, edge: u32, text: &str) {
        let text = text.trim();
        if let Ok(value) = Decimal::Point.value_of(text) {
            self.values.push((edge, value));
        } else if is_missing(text) {
            self.values.push((edge, f64::NAN));
        } else {
            self.fault.get_or_insert_with(|| (edge, text.to_owned()));
        }
    }
}

/// Points, and the faces that they are the corners of. There may be no faces.
pub(super) struct Mesh {
    /// A coordinate that is missing, and may be left out, is NaN.
    pub cloud: PointCloud,
    /// The corners of each face, in their order round it.
    pub faces: Rows<u32>,
    /// Whether some programs write a solid simplex in this format as they would write a polygon.
    pub faces_may_be_solid: bool,
    /// The named numbers that each point has. Their values are kept only if the options choose columns.
    pub properties: Vec<(String, Vec<f64>)>,
}

impl Mesh {
    pub fn in_space() -> Mesh {
        let cloud = PointCloud::new(3, Vec::new());
        Mesh { cloud, faces: Rows::default(), faces_may_be_solid: false, properties: Vec::new() }
    }
}
