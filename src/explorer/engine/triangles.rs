//! The triangles to shade in the picture of a complex or a link.

use crate::filtration::{FilteredLink, Skeleton, TooLarge};

/// The triangles of a complex, each as three indices into its sorted edges. The list is empty if there are more
/// than `most`.
pub(super) fn triangles(complex: &FilteredLink, most: usize) -> Vec<[u32; 3]> {
    list_triangles(complex, most).unwrap_or_default()
}

fn list_triangles(complex: &FilteredLink, most: usize) -> Result<Vec<[u32; 3]>, TooLarge> {
    let mut skeleton = Skeleton::default();
    skeleton.start(complex);
    skeleton.list_next_dimension(complex, usize::MAX)?;
    let vertices_and_edges = skeleton.values(0).len() + skeleton.values(1).len();
    skeleton.list_next_dimension(complex, vertices_and_edges + most)?;
    let sides = |triangle: u32| {
        let facets = skeleton.facets(2, triangle);
        [facets[2], facets[1], facets[0]]
    };
    Ok((0..skeleton.values(2).len() as u32).map(sides).collect())
}
