//! What the exact test reads of a link, whichever way the graph is stored.

use crate::certificate::vector::Set;

/// A filtered flag link on vertices below `64 * W`. Times are slots, and none is before x.
pub(crate) trait LinkOverTime<const W: usize> {
    /// A number that is greater than every vertex.
    fn width(&self) -> usize;

    /// The slot at which a vertex of the link enters it, or any slot up to x if it has by then.
    fn entry(&self, vertex: usize) -> u32;

    /// The slot of the graph's edge between two vertices, or any slot up to x if it has entered by then. The edge
    /// must exist.
    fn edge(&mut self, a: usize, b: usize) -> u32;

    /// The vertices that have entered by `time`.
    fn present(&self, time: u32) -> Set<W>;

    /// A vertex and its neighbours at `time`, perhaps with vertices that are not in the link then.
    fn neighbours(&mut self, vertex: usize, time: u32) -> Set<W>;

    /// [`LinkOverTime::neighbours`] for every vertex, if they are stored as such.
    fn stored_rows(&self, _time: u32) -> Option<&[[u64; W]]> {
        None
    }

    /// The vertices of the link that are joined to all of `simplex` before `slot`, at which the simplex enters.
    fn neighbours_before<const N: usize>(&mut self, simplex: [usize; N], slot: u32) -> Set<W>;

    /// True only if some vertex of the link is joined to all of `simplex` at x. This may give up, and is quicker than
    /// [`LinkOverTime::neighbours_before`].
    fn has_early_neighbour<const N: usize>(&self, _simplex: [usize; N]) -> bool {
        false
    }

    /// At least those vertices whose edge to `vertex` comes after both `time` and their own entry.
    fn late_neighbours(&mut self, vertex: usize, time: u32) -> Set<W>;

    /// A vertex that is worth trying as the apex at x before searching for one.
    fn likely_apex(&self) -> Option<usize>;

    /// The least entry of a vertex whose edge to `apex` comes after both that entry and `time`, or `NEVER`. `apex`
    /// must come from [`LinkOverTime::likely_apex`], or be an apex at `time`.
    fn first_non_neighbour(&mut self, apex: usize, time: u32) -> u32;
}
