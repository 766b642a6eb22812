//! Data that a program holds. It becomes the shape that a file of it would, and is read in the same way from there.

use super::build::{Data, Graph, Pairs, SimplexList, VertexData};
use super::parse::npy;
pub(crate) use super::shape::Attribute;
use super::shape::{Array, Copies, Network, Shape, SparseMatrix};
use super::{Format, Loaded, Place, ReadAttempt, ReadError, ReadOptions, Trimmer, detect, loaded, stages};
use crate::filtration::Edge;

/// What a program can hold. Every index is below the count of vertices, and any list of labels may be empty.
pub(crate) enum Held<'a> {
    /// An array in NumPy's format, with labels for its points or rows. The options say what it holds.
    Array {
        npy: &'a [u8],
        labels: Vec<String>,
    },
    /// A structured array in NumPy's format, with names for its fields and labels for its rows.
    Table {
        npy: &'a [u8],
        names: Vec<String>,
        labels: Vec<String>,
    },
    /// Each entry has its row as `a` and its column as `b`.
    Sparse {
        count: usize,
        entries: Vec<Edge>,
    },
    Network {
        labels: Vec<String>,
        ends: Vec<[u32; 2]>,
        attributes: Vec<Attribute>,
        is_directed: bool,
    },
    /// Edges with values above −∞. A loop is a birth.
    Edges {
        count: usize,
        edges: Vec<Edge>,
        labels: Vec<String>,
    },
    /// The complete graph, given the value of each pair `a < b`.
    Complete {
        count: usize,
        value: Box<dyn Fn(usize, usize) -> f64 + 'a>,
    },
    /// Simplices with their own values, each by its sorted indices into `labels`.
    Simplices {
        simplices: Vec<(Vec<u32>, f64)>,
        labels: Vec<String>,
    },
}

pub(crate) fn read(held: Held<'_>, options: &ReadOptions, trimmer: Option<Trimmer<'_>>) -> Result<Loaded, ReadError> {
    options.check()?;
    let mut attempt = ReadAttempt { trimmer, ..ReadAttempt::new(options) };
    let filtration = data(held, &Copies::default(), &mut attempt)?.build(&mut attempt)?;
    Ok(loaded(filtration, attempt))
}

fn data<'a>(held: Held<'a>, copies: &'a Copies, attempt: &mut ReadAttempt) -> Result<Data<'a>, ReadError> {
    let (format, shape) = match held {
        Held::Array { npy, labels } => (Format::Npy, Shape::Array(array(npy, labels, attempt)?)),
        Held::Table { npy, names, labels } => return table(npy, names, labels, copies, attempt),
        Held::Sparse { count, entries } => (Format::Edges, Shape::Sparse(SparseMatrix::new(count, entries))),
        Held::Network { labels, ends, attributes, is_directed } => {
            let count = labels.len();
            let vertices = VertexData::labelled(labels);
            let place = Box::new(|_| None);
            let network = Network { count, vertices, ends, attributes, relations: Vec::new(), is_directed, place };
            (Format::Edges, Shape::Network(network))
        }
        Held::Edges { count, edges, labels } => {
            let graph = Graph { vertices: VertexData::labelled(labels), ..Graph::new(count, Pairs::Listed(edges)) };
            (Format::Edges, Shape::Plain(Data::Graph(graph)))
        }
        Held::Complete { count, value } => {
            (Format::UpperDistance, Shape::Plain(Data::Graph(Graph::new(count, Pairs::Dense(value)))))
        }
        Held::Simplices { simplices, labels } => {
            let count = labels.len();
            let list =
                SimplexList { count, simplices, vertices: VertexData::labelled(labels), place: Box::new(|_| None) };
            (Format::Simplicial, Shape::Plain(Data::Simplices(list)))
        }
    };
    attempt.format.get_or_insert(format);
    stages::interpret(shape, attempt)
}

/// Errors name an entry by its indices, since the bytes are in no file.
fn array<'a>(bytes: &'a [u8], labels: Vec<String>, attempt: &mut ReadAttempt) -> Result<Array<'a>, ReadError> {
    // This limit keeps every index within 32 bits.
    attempt.options.limits.check_bytes(bytes.len() as u64)?;
    let array = npy::array(bytes, attempt)?;
    let [second, third] = [1, 2].map(|axis| array.shape.get(axis).map(|&length| length as u32));
    let place = move |at: usize| {
        let at = at as u32;
        let row = at / third.unwrap_or(1);
        Place::Entry(row / second.unwrap_or(1), second.map(|length| row % length), third.map(|length| at % length))
    };
    Ok(Array { place: Box::new(place), labels, ..array })
}

/// The labels of the rows go before any column of labels, unless the rows are edges.
fn table<'a>(
    bytes: &'a [u8],
    names: Vec<String>,
    labels: Vec<String>,
    copies: &'a Copies,
    attempt: &mut ReadAttempt,
) -> Result<Data<'a>, ReadError> {
    let table = npy::table(bytes, names, copies, attempt)?;
    let mut data = stages::interpret_table(&table, detect::RULES_BY_NAMES, attempt)?;
    if let Data::Graph(graph @ Graph { pairs: Pairs::Cloud(_), .. }) = &mut data
        && !labels.is_empty()
    {
        let kept = attempt.rows.as_ref().map(|rows| rows.iter().map(|&row| labels[row as usize].clone()).collect());
        graph.vertices = VertexData::labelled(kept.unwrap_or(labels));
    }
    Ok(data)
}
