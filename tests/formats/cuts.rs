//! Thresholds, neighbour counts and negation, held to their definitions.

use homtrim::format::Threshold;
use proptest::prelude::*;

use super::properties::seeded;
use super::*;

/// Each vertex's `k` earliest edges, by sorting.
fn plain_nearest(edges: &[Triplet], count: usize, k: usize) -> Vec<Triplet> {
    let mut kept = Vec::new();
    for vertex in 0..count as u32 {
        let mut star: Vec<Triplet> =
            edges.iter().copied().filter(|edge| edge.0 == vertex || edge.1 == vertex).collect();
        star.sort_by(|e, f| (e.2, e.0 + e.1).partial_cmp(&(f.2, f.0 + f.1)).unwrap());
        kept.extend(star.into_iter().take(k));
    }
    edges.iter().copied().filter(|edge| kept.contains(edge)).collect()
}

fn all_pairs(points: &[[i32; 2]]) -> Vec<Triplet> {
    let pairs = (0..points.len()).flat_map(|a| (a + 1..points.len()).map(move |b| (a, b)));
    let squared = |a: usize, b: usize| (points[a][0] - points[b][0]).pow(2) + (points[a][1] - points[b][1]).pow(2);
    pairs.map(|(a, b)| (a as u32, b as u32, f64::from(squared(a, b)).sqrt())).collect()
}

fn cloud(points: &[[i32; 2]]) -> String {
    points.iter().fold("x y\n".to_owned(), |text, [x, y]| text + &format!("{x} {y}\n"))
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn the_tree_the_matrix_and_the_list_find_the_same_neighbours(
        points in prop::collection::vec([0..9, 0..9], 2..90),
        k in 1..12u32,
        threshold in prop::option::of(0..4),
    ) {
        let edges = all_pairs(&points);
        let threshold = threshold.map(f64::from);
        let mut expected = plain_nearest(&edges, points.len(), k as usize);
        expected.retain(|edge| threshold.is_none_or(|threshold| edge.2 <= threshold));
        let list: String = edges.iter().map(|(a, b, value)| format!("{a} {b} {value}\n")).collect();
        let distances = points.iter().flat_map(|&p| points.iter().map(move |&q| all_pairs(&[p, q])[0].2));
        let matrix: Vec<u8> = distances.flat_map(f64::to_le_bytes).collect();
        let matrix = npy("<f8", &format!("({0}, {0})", points.len()), &matrix);
        let files = [
            (cloud(&points).into(), Format::PointCloud),
            (list.into(), Format::Sparse),
            (matrix, Format::Distance),
        ];
        for (bytes, format) in files {
            let cut = read_with(bytes, |options| {
                options.format = Some(format);
                options.knn = Some(k);
                options.threshold = threshold.map(Threshold::Value);
            });
            prop_assert_eq!(triplets(&cut.unwrap().filtration), expected.clone(), "{}", format);
        }
    }
}

#[test]
fn a_threshold_on_many_points_keeps_exactly_the_short_pairs() {
    // Enough points for the tree to be used, with repeats, and with distances equal to the threshold.
    let points: Vec<[i32; 2]> = (0..1600).map(|index| [index * 37 % 50, index * 11 % 1500 / 50]).collect();
    let cut = read_with(cloud(&points), |options| options.threshold = Some(Threshold::Value(2.0))).unwrap();
    assert_eq!(
        triplets(&cut.filtration),
        all_pairs(&points).into_iter().filter(|edge| edge.2 <= 2.0).collect::<Vec<_>>()
    );
}

#[test]
fn the_enclosing_radius_is_where_a_vertex_is_first_joined_to_all() {
    let enclosed = |bytes: &[u8]| read_with(bytes, |options| options.threshold = Some(Threshold::Enclosing)).unwrap();
    assert_eq!(triplets(&enclosed(&sample("distance.csv")).filtration), [TOWNS[0], TOWNS[1], TOWNS[3], TOWNS[5]]);
    let path = enclosed(b"0 1 1\n1 2 2\n2 3 3\n");
    assert!(has_note(&path, "no enclosing radius") && path.filtration.edges().len() == 3);
}

#[test]
fn the_enclosing_radius_does_not_cut_a_neighbour_graph_that_is_no_cone() {
    // The origin is within 100 of every point, but only a longer edge joins the two clusters' neighbour graphs.
    let points = cloud(&[[0, 0], [-20, 0], [-20, 1], [100, 0], [40, 90], [39, 90], [38, 90]]);
    let read = |threshold| {
        read_with(&points, |options| {
            options.knn = Some(2);
            options.threshold = threshold;
        })
        .unwrap()
    };
    let edges = triplets(&read(Some(Threshold::Enclosing)).filtration);
    assert!(edges.iter().any(|edge| edge.2 > 100.0));
    assert_eq!(edges, triplets(&read(None).filtration));
}

#[test]
fn options_that_make_no_sense_are_refused_for_both_kinds() {
    for bytes in ["a b 1\n", "P2 2 1 9\n1 2\n"] {
        let nan = read_with(bytes, |options| options.threshold = Some(Threshold::Value(f64::NAN)));
        assert!(nan.unwrap_err().to_string().contains("the threshold is NaN"));
        assert!(read_with(bytes, |options| options.knn = Some(0)).unwrap_err().to_string().contains("count is 0"));
    }
}

#[test]
fn strengths_are_negated_before_they_are_cut() {
    let correlations = "1,0.9,inf\n0.9,1,0.3\ninf,0.3,1\n";
    let strong = read_with(correlations, |it| {
        it.negate = true;
        it.threshold = Some(Threshold::Value(-0.5));
    })
    .unwrap();
    assert_eq!((triplets(&strong.filtration), strong.filtration.vertex_values()), (vec![(0, 1, -0.9)], &[-1.0; 3][..]));
    let counts = read_with("a,b,3\nb,c,1\nd,d,0\n", |options| options.negate = true).unwrap().filtration;
    assert_eq!((triplets(&counts), counts.vertex_values()), (vec![(0, 1, -3.0), (1, 2, -1.0)], &[-3.0; 4][..]));
}

#[test]
fn a_threshold_on_a_function_keeps_its_sublevel_set() {
    let low =
        read_with(sample("mesh.off"), |options| options.threshold = Some(Threshold::Value(1.0))).unwrap().filtration;
    assert_eq!(
        (low.vertex_values(), low.simplices().collect::<Vec<_>>()),
        (&[0.0, 0.5, 1.0][..], vec![&[0, 1, 2][..]])
    );
    assert!(read_with(sample("mesh.off"), |options| options.knn = Some(2)).is_err());
}

#[test]
fn tiny_distances_do_not_underflow() {
    let unit = 0.5f64.powi(700);
    let pair = detected(format!("x,y\n0,0\n{:e},{:e}\n", 3.0 * unit, 4.0 * unit));
    assert_eq!(triplets(&pair.filtration), [(0, 1, 5.0 * unit)]);
}

#[test]
fn a_part_of_a_grid_reads_back_the_same() {
    let part = read_with("1 2 9 3\n", |options| options.threshold = Some(Threshold::Value(5.0))).unwrap().filtration;
    assert_eq!(part.vertex_values(), [1.0, 2.0, 3.0]);
    assert_eq!(detected(written(&part, Output::Json).0).filtration, part);
}
