//! Distances, points or a grid: what a rectangle of numbers is, whether it came as text or as an array.

use crate::format::interpret::nearly_equal;
use crate::format::interpret::triangle::side;
use crate::format::{Format, ReadAttempt, ReadError, Setting};

/// The top left corner of a table. A missing entry is infinite, and one that is no number is NaN.
pub(super) struct TopLeftBlock {
    size: usize,
    entries: Vec<f64>,
}

impl TopLeftBlock {
    pub fn new(size: usize, entry: impl Fn(usize, usize) -> f64) -> Self {
        TopLeftBlock { size, entries: (0..size * size).map(|at| entry(at / size, at % size)).collect() }
    }

    fn entry(&self, row: usize, column: usize) -> f64 {
        self.entries[row * self.size + column]
    }

    /// Whether the diagonal is zero or missing.
    pub fn has_zero_diagonal(&self) -> bool {
        (0..self.size).map(|v| self.entry(v, v)).all(|value| value.abs() < 1e-12 || value == f64::INFINITY)
    }

    /// Of the pairs that are not both zero, how many agree with their mirror, and how many there are.
    fn symmetry(&self) -> (usize, usize) {
        let pairs = (0..self.size).flat_map(|a| (0..a).map(move |b| (self.entry(a, b), self.entry(b, a))));
        let pairs = pairs.filter(|&pair| pair != (0.0, 0.0));
        (pairs.clone().filter(|&(x, y)| nearly_equal(x, y, 0.0)).count(), pairs.count())
    }

    pub fn is_symmetric(&self) -> bool {
        let (agreeing, all) = self.symmetry();
        agreeing == all
    }

    pub fn is_mostly_symmetric(&self) -> bool {
        let (agreeing, all) = self.symmetry();
        2 * agreeing > all
    }

    /// Whether a table with this corner is meant as a distance matrix, though it may have faults.
    pub fn is_distances(&self, height: usize, width: usize) -> bool {
        let (agreeing, all) = self.symmetry();
        match self.size {
            _ if height != width => {
                self.size > 2 && width > 3 && self.has_zero_diagonal() && all > 0 && agreeing == all
            }
            ..3 => self.has_zero_diagonal() || agreeing == 1 && (0..2).all(|v| self.entry(v, v) <= self.entry(0, 1)),
            _ => self.has_zero_diagonal() || self.is_mostly_symmetric(),
        }
    }
}

/// What a rectangle is that is no distance matrix and no list of edges.
pub(super) fn rectangle(height: usize, width: usize, attempt: &mut ReadAttempt) -> Result<Format, ReadError> {
    if height == 1 && width > 3 || width == 1 {
        let length = height.max(width);
        let mut formats = vec![Format::Grid];
        if width == 1 {
            formats.push(Format::PointCloud);
        }
        if side(length).is_some() {
            formats.extend([Format::LowerDistance, Format::UpperDistance]);
        }
        return match formats[..] {
            [format] => Ok(format),
            _ => Err(ReadError::ambiguous(format!("a run of {length} numbers can be read in several ways"), &formats)),
        };
    }
    // Merging and an absent value do not apply to points, so choosing either one suggests distances.
    if height == width && (attempt.options.merge.is_some() || attempt.options.absent.is_some() && width <= 4) {
        return Ok(Format::Distance);
    }
    if height == width && width > 4 {
        let cause = "the table is square but not symmetric, so it is no distance matrix: it may be points, or an image";
        return Err(ReadError::ambiguous(cause, &[Format::PointCloud, Format::Grid]));
    }
    if width > 4 {
        attempt.suggest("Each row was read as a point.", [Setting::Format(Format::Grid)], "for an image or a terrain");
    }
    Ok(Format::PointCloud)
}

/// What an array holds, given its entries in row-major order.
pub(in crate::format) fn array(
    shape: &[usize],
    entry: &dyn Fn(usize) -> f64,
    attempt: &mut ReadAttempt,
) -> Result<Format, ReadError> {
    match *shape {
        [_, _] if attempt.options.transpose || !attempt.options.columns.is_empty() => Ok(Format::PointCloud),
        // SciPy's `pdist` gives the upper triangle in one run.
        [length] if length > 1 && side(length).is_some() && (0..length).all(|at| entry(at) >= 0.0) => {
            let cause = format!("a run of {length} numbers may be a signal, or distances as SciPy's pdist gives them");
            Err(ReadError::ambiguous(cause, &[Format::Grid, Format::UpperDistance]))
        }
        [height, width] => {
            let corner = TopLeftBlock::new(height.min(width).min(64), |row, column| entry(row * width + column));
            if height == width && corner.is_distances(height, width) {
                return Ok(Format::Distance);
            }
            rectangle(height, width, attempt)
        }
        [1, height, width] | [height, width, 1] if height == width || width <= 3 => {
            let corner = TopLeftBlock::new(height.min(width).min(64), |row, column| entry(row * width + column));
            let is_matrix = height == width && corner.has_zero_diagonal() && corner.is_symmetric();
            if is_matrix || width < height {
                let other = if is_matrix { Format::Distance } else { Format::PointCloud };
                let text = "The array has three axes and was read as a grid, but one of them has length 1.";
                attempt.guess(text, [Setting::Format(other)], "if it is a batch of one");
            }
            Ok(Format::Grid)
        }
        _ => Ok(Format::Grid),
    }
}
