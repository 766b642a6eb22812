//! Flag and lower-star filtrations, valid by construction, with their links and conflicts.

#[cfg(feature = "diagrams")]
mod clique_count;
mod edge;
mod error;
mod flag;
mod generator;
mod grid;
mod link;
mod lower_star;
mod metric;
mod neighbours;
mod order;
mod pair_search;
mod point_cloud;
mod ranked_complex;
#[cfg_attr(not(feature = "diagrams"), expect(dead_code, reason = "only a diagram reads these filtrations"))]
mod rips;
mod rows;
mod simplicial;
mod skeleton;
mod subsample;

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

#[cfg(feature = "diagrams")]
pub(crate) use clique_count::CliqueCounter;
pub use edge::Edge;
pub use error::InvalidFiltration;
pub(crate) use flag::Flag;
pub use generator::Generator;
pub use link::Link;
pub(crate) use link::{Alive, FilteredLink, Local, is_face};
pub(crate) use lower_star::LowerStar;
pub use metric::Metric;
pub(crate) use metric::UnsuitablePoint;
pub(crate) use neighbours::{Neighbour, keep_earliest, neighbour_graph};
pub(crate) use order::filtration_order;
pub(crate) use pair_search::PairValue;
#[cfg(feature = "diagrams")]
pub(crate) use pair_search::{BLOCK, Lanes, PairTable};
pub(crate) use point_cloud::PointCloud;
pub(crate) use ranked_complex::RankedComplex;
#[cfg(feature = "diagrams")]
pub use rips::InvalidRips;
pub(crate) use rips::PairSource;
pub use rips::Rips;
pub(crate) use rows::Rows;
pub(crate) use simplicial::{SimplexValues, Simplicial, SimplicialFault};
pub(crate) use skeleton::{Skeleton, TooLarge};
pub(crate) use subsample::Subsample;

/// How a filtration gets its values, and so what trimming deletes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize, strum::Display, strum::EnumString)]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Kind {
    /// The cliques of a graph, each entering with its last edge. Trimming deletes edges.
    Flag,
    /// Any complex, each simplex entering with its last vertex. Trimming deletes vertices.
    LowerStar,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Complex {
    Flag(Flag),
    LowerStar(LowerStar),
}

/// A finite filtered simplicial complex, whose vertices may have labels and positions.
///
/// ```
/// use homtrim::{Edge, Filtration, Generator};
///
/// let path = Filtration::flag(3, [Edge { a: 0, b: 1, value: 0.5 }, Edge { a: 2, b: 1, value: 2.0 }])?;
/// assert_eq!(path.value(Generator::Edge(1, 2)), Some(2.0));
/// assert_eq!(path.value(Generator::Edge(0, 2)), None);
/// # Ok::<(), homtrim::InvalidFiltration>(())
/// ```
#[derive(Clone, Debug)]
pub struct Filtration {
    complex: Complex,
    /// Empty if no vertex has a label.
    labels: Vec<Option<String>>,
    /// One row of coordinates for each vertex, empty if that vertex has no position.
    /// If no vertex has one, there are no rows.
    positions: Rows<f64>,
    grid_shape: Option<Vec<usize>>,
    /// If this filtration is a grid, or a grid without some of its vertices: the dimension of that grid.
    grid_dimension: Option<usize>,
}

impl PartialEq for Filtration {
    fn eq(&self, other: &Self) -> bool {
        // `grid_dimension` is left out: it only makes the diagram quicker, and no file format stores it.
        let Filtration { complex, labels, positions, grid_shape, grid_dimension: _ } = self;
        *complex == other.complex
            && *labels == other.labels
            && *positions == other.positions
            && *grid_shape == other.grid_shape
    }
}

impl Filtration {
    /// The flag filtration of a graph whose vertices are all born at 0, or at the least edge value if that is lower.
    /// An edge repeated with the same value, in either direction, is one edge.
    ///
    /// # Errors
    /// If an edge is a loop, names no vertex, has two values, or has one that is not finite.
    pub fn flag(vertex_count: usize, edges: impl Into<Vec<Edge>>) -> Result<Self, InvalidFiltration> {
        error::check_size(vertex_count)?;
        let edges = edges.into();
        Self::flag_with_births(vec![Flag::default_birth(&edges); vertex_count], edges)
    }

    /// The flag filtration of a graph with a birth for each vertex.
    ///
    /// # Errors
    /// As [`Filtration::flag`], and if a birth is not finite or comes after an edge at its vertex.
    pub fn flag_with_births(births: Vec<f64>, edges: impl Into<Vec<Edge>>) -> Result<Self, InvalidFiltration> {
        Ok(Self::unlabelled(Complex::Flag(Flag::new(births, edges.into())?)))
    }

    /// The lower-star filtration of a function on vertices. The faces of the listed simplices are implied.
    ///
    /// # Errors
    /// If a value is not finite, or a simplex names a vertex twice or one that does not exist.
    pub fn lower_star(
        values: Vec<f64>,
        simplices: impl IntoIterator<Item = impl AsRef<[u32]>>,
    ) -> Result<Self, InvalidFiltration> {
        Ok(Self::unlabelled(Complex::LowerStar(LowerStar::new(values, simplices)?)))
    }

    /// The lower-star filtration of a signal, image or volume on the Freudenthal triangulation. `values` is in
    /// row-major order: the last axis of `shape` varies fastest.
    ///
    /// # Errors
    /// If `shape` does not have one to three axes or does not match `values`, or a value is not finite.
    pub fn grid(shape: &[usize], values: Vec<f64>) -> Result<Self, InvalidFiltration> {
        if !(1..=3).contains(&shape.len()) {
            return Err(InvalidFiltration::GridAxes(shape.len()));
        }
        for &length in shape {
            error::check_size(length)?;
        }
        let expected = shape.iter().fold(1usize, |count, &length| count.saturating_mul(length));
        // A cube has six tetrahedra of four vertices each.
        error::check_size(expected.saturating_mul(6 * 4))?;
        if expected != values.len() {
            return Err(InvalidFiltration::WrongLength { expected, found: values.len() });
        }
        let unlabelled = Self::lower_star(values, grid::freudenthal(shape).iter())?;
        let grid_shape = Some(shape.to_vec());
        let grid_dimension = Some(shape.len());
        Ok(Filtration { positions: grid::positions(shape), grid_shape, grid_dimension, ..unlabelled })
    }

    fn unlabelled(complex: Complex) -> Self {
        Filtration { complex, labels: Vec::new(), positions: Rows::default(), grid_shape: None, grid_dimension: None }
    }

    /// Labels the vertices, in order. A vertex with `None` goes by its index.
    ///
    /// # Errors
    /// If there is not one entry for each vertex.
    pub fn with_labels(
        mut self,
        labels: impl IntoIterator<Item = impl Into<Option<String>>>,
    ) -> Result<Self, InvalidFiltration> {
        self.labels = labels.into_iter().map(Into::into).collect();
        self.check_length(self.labels.len())?;
        if self.labels.iter().all(Option::is_none) {
            self.labels = Vec::new();
        }
        Ok(self)
    }

    /// Gives the vertices positions, in order, in any dimension. An empty position is none. Only drawings use them.
    ///
    /// # Errors
    /// If there is not one entry for each vertex, or a coordinate is not finite.
    pub fn with_positions(
        mut self,
        positions: impl IntoIterator<Item = impl AsRef<[f64]>>,
    ) -> Result<Self, InvalidFiltration> {
        let mut rows = Rows::default();
        let mut total = 0;
        for position in positions {
            let position = position.as_ref();
            if !position.iter().all(|coordinate| coordinate.is_finite()) {
                return Err(InvalidFiltration::VertexNotFinite(rows.len() as u32));
            }
            total += position.len();
            error::check_size(total)?;
            rows.push(position.iter().copied());
        }
        self.check_length(rows.len())?;
        self.positions = if total == 0 { Rows::default() } else { rows };
        Ok(self)
    }

    fn check_length(&self, found: usize) -> Result<(), InvalidFiltration> {
        let expected = self.vertex_count();
        if found == expected { Ok(()) } else { Err(InvalidFiltration::WrongLength { expected, found }) }
    }

    /// Flag or lower-star.
    pub fn kind(&self) -> Kind {
        match self.complex {
            Complex::Flag(_) => Kind::Flag,
            Complex::LowerStar(_) => Kind::LowerStar,
        }
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.vertex_values().len()
    }

    /// When each vertex enters.
    pub fn vertex_values(&self) -> &[f64] {
        self.local().vertex_values()
    }

    /// The edges, sorted by their ends. A lower-star filtration works them out on each call.
    pub fn edges(&self) -> Cow<'_, [Edge]> {
        match &self.complex {
            Complex::Flag(flag) => Cow::Borrowed(flag.edges()),
            Complex::LowerStar(complex) => {
                let value = |v: u32| complex.candidate_value(v);
                complex.edges().map(|(a, b)| Edge { a, b, value: value(a).max(value(b)) }).collect()
            }
        }
    }

    /// The listed simplices of a lower-star filtration that have two or more vertices. A flag filtration lists none.
    pub fn simplices(&self) -> impl Iterator<Item = &[u32]> {
        let listed = match &self.complex {
            Complex::Flag(_) => None,
            Complex::LowerStar(complex) => Some(complex.simplices().iter()),
        };
        listed.into_iter().flatten()
    }

    /// What trimming may delete, sorted by index: the edges of a flag filtration, the vertices of a lower-star one.
    pub fn candidates(&self) -> impl ExactSizeIterator<Item = Generator> {
        (0..self.local().candidate_count() as u32).map(|index| self.local().candidate(index))
    }

    /// When a vertex or edge enters, if the filtration has it.
    pub fn value(&self, generator: Generator) -> Option<f64> {
        self.local().value(generator, &|_| true)
    }

    /// The filtered link A(t) of a vertex or edge (Section 3), if the filtration has it.
    ///
    /// ```
    /// use homtrim::{Filtration, Generator};
    ///
    /// let triangle = Filtration::lower_star(vec![0.0, 1.0, 2.0], [[0, 1, 2]])?;
    /// let link = triangle.link(Generator::Vertex(0)).unwrap();
    /// assert_eq!(link.vertices, [(1, 1.0), (2, 2.0)]);
    /// assert_eq!(link.simplices, [(vec![1, 2], 2.0)]);
    /// # Ok::<(), homtrim::InvalidFiltration>(())
    /// ```
    pub fn link(&self, generator: Generator) -> Option<Link> {
        let mut link = FilteredLink::default();
        self.value(generator)?;
        self.local().link(generator.sorted(), &|_| true, &mut link);
        Some(Link::from(&link))
    }

    /// The candidates whose deletion changes the link of a vertex or edge, if the filtration has it. For a candidate
    /// this is its conflict neighbourhood C(γ) (Section 5.1).
    pub fn conflicts(&self, generator: Generator) -> Option<Vec<Generator>> {
        self.value(generator)?;
        let conflicts = self.local().conflicts(generator.sorted(), &|_| true);
        Some(conflicts.into_iter().map(|index| self.local().candidate(index)).collect())
    }

    /// The label of a vertex, or its index if it has none.
    pub fn label(&self, vertex: u32) -> Cow<'_, str> {
        self.given_label(vertex).map_or_else(|| Cow::Owned(vertex.to_string()), Cow::Borrowed)
    }

    /// The position of a vertex, if it has one.
    pub fn position(&self, vertex: u32) -> Option<&[f64]> {
        if vertex as usize >= self.positions.len() {
            return None;
        }
        let position = self.positions.row(vertex as usize);
        (!position.is_empty()).then_some(position)
    }

    pub(crate) fn given_label(&self, vertex: u32) -> Option<&str> {
        self.labels.get(vertex as usize)?.as_deref()
    }

    /// The vertices that go by `label`. Labels need not be unique.
    pub fn vertices_labelled(&self, label: &str) -> Vec<u32> {
        (0..self.vertex_count() as u32).filter(|&vertex| self.label(vertex) == label).collect()
    }

    /// The shape of the grid that this filtration is, if it was made as one.
    pub(crate) fn grid_shape(&self) -> Option<&[usize]> {
        self.grid_shape.as_deref()
    }

    /// Whether the positions are the default: the grid points for a grid, and no positions for any other filtration.
    #[cfg(any(feature = "engine", feature = "explore"))]
    pub(crate) fn has_default_positions(&self) -> bool {
        self.positions == self.grid_shape().map(grid::positions).unwrap_or_default()
    }

    /// The dimension of a grid, if this filtration is known to be all its simplices on some of its vertices.
    #[cfg(feature = "diagrams")]
    pub(crate) fn grid_dimension(&self) -> Option<usize> {
        self.grid_dimension
    }

    /// The whole complex, as the link of the empty simplex.
    #[cfg(feature = "diagrams")]
    pub(crate) fn as_link(&self) -> FilteredLink {
        let mut whole = FilteredLink { entries: self.vertex_values().to_vec(), ..FilteredLink::default() };
        // Freudenthal's triangulation is the clique complex of its edges, and stays so when vertices go.
        whole.is_flag = self.kind() == Kind::Flag || self.grid_dimension.is_some();
        if whole.is_flag {
            whole.edges = self.edges().into_owned();
        } else {
            for simplex in self.simplices() {
                whole.simplices.push(simplex.iter().copied());
            }
        }
        whole
    }

    pub(crate) fn complex(&self) -> &Complex {
        &self.complex
    }

    pub(crate) fn local(&self) -> &dyn Local {
        match &self.complex {
            Complex::Flag(flag) => flag,
            Complex::LowerStar(complex) => complex,
        }
    }

    /// A copy with only the `alive` candidates.
    /// Lower-star survivors are renumbered, and keep their old names as labels.
    pub(crate) fn restricted(&self, alive: Alive<'_>) -> Filtration {
        match &self.complex {
            Complex::Flag(flag) => Filtration {
                labels: self.labels.clone(),
                positions: self.positions.clone(),
                ..Self::unlabelled(Complex::Flag(flag.restricted(alive)))
            },
            Complex::LowerStar(complex) => {
                let survivors: Vec<u32> = (0..self.vertex_count() as u32).filter(|&v| alive(v)).collect();
                let mut positions = Rows::default();
                if survivors.iter().any(|&v| self.position(v).is_some()) {
                    for &v in survivors.iter() {
                        positions.push(self.positions.row(v as usize).iter().copied());
                    }
                }
                Filtration {
                    labels: survivors.iter().map(|&v| Some(self.label(v).into_owned())).collect(),
                    positions,
                    grid_dimension: self.grid_dimension,
                    ..Self::unlabelled(Complex::LowerStar(complex.restricted(&survivors)))
                }
            }
        }
    }
}
