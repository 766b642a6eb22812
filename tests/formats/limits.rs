//! What is too large is refused, with offers that work. tests/python/test_limits.py checks this under a cap on memory.

use homtrim::format::{Cut, Problem, Threshold};

use super::*;

#[test]
fn sizes_that_a_file_only_claims_are_refused() {
    let dipha = |words: &[u64]| [8067171840].iter().chain(words).flat_map(|word| word.to_le_bytes()).collect();
    let cases: [Vec<u8>; 11] = [
        "0 4000000000 1\n".into(),
        "0 1e300 1\n".into(),
        "OFF\n1000000000 0 0\n".into(),
        "%%MatrixMarket matrix coordinate real general\n1000000000 1000000000 1\n1 2 1\n".into(),
        "P5 100000 100000 255\n".into(),
        "*Vertices 1000000000\n".into(),
        "ply\nformat ascii 1.0\nelement vertex 1000000000\nend_header\n".into(),
        // 2²⁶ faces, and 12! simplices in the subdivision.
        "a b c d e f g h i j k l m n o p q r s t u v w x y z : 1\n".into(),
        "a b c d e f g h i j k l : 2\na b c : 1\na b : 0\nb c : 0\na c : 0\n".into(),
        dipha(&[7, 1_000_000_000]),
        dipha(&[1, 0, 3, u64::MAX, u64::MAX, 2]),
    ];
    check_all(&cases, |bytes| expect_equal(refused(bytes).problem, Problem::TooLarge(vec![])));
    assert!(refused(npy("<f8", "(1000000000, 1000000000)", &[])).cause.contains("truncated"));
    assert!(refused("[".repeat(1_000_000)).remedy.contains("a document is like"));
}

#[test]
fn each_offer_gives_the_edge_count_that_it_states() {
    let cloud: String =
        (0..300).map(|index| format!("{} {}\n", f64::from(index).sin(), f64::from(index * index).cos())).collect();
    let whole = detected(&cloud).filtration;
    let ties: String =
        triplets(&whole).iter().map(|(a, b, value)| format!("{a} {b} {}\n", (value * 8.0).round())).collect();
    for text in [cloud, ties] {
        let Problem::TooLarge(offers) = read_with(&text, |it| it.limits.edges = 30_000).unwrap_err().problem else {
            panic!()
        };
        assert!(offers.iter().filter(|offer| matches!(offer.cut, Cut::Threshold(_))).count() >= 2, "{offers:?}");
        assert_eq!(offers.iter().filter(|offer| matches!(offer.cut, Cut::Knn(_))).count(), 3);
        for offer in offers {
            let taken = read_with(&text, |options| {
                options.limits.edges = 30_000;
                match offer.cut {
                    Cut::Threshold(value) => options.threshold = Some(Threshold::Value(value)),
                    Cut::Knn(k) => options.knn = Some(k),
                    Cut::Subsample(size) => options.subsample = Some(size),
                    _ => unreachable!(),
                }
            });
            assert_eq!((taken.unwrap().filtration.edges().len() as u64, true), (offer.edges, offer.exact));
        }
    }
}

#[test]
fn offers_for_a_large_cloud_are_close() {
    // On a line of points 1 apart, a threshold t joins each point to the next ⌊t⌋.
    let line: String = (0..100_000).map(|x| format!("{x}.0 0.5\n")).collect();
    let Problem::TooLarge(offers) = refused(line).problem else { panic!() };
    assert_eq!(offers.len(), 8);
    for offer in offers {
        match offer.cut {
            Cut::Threshold(t) => assert!((0.5..2.0).contains(&(offer.edges as f64 / (1e5 * t.floor()))), "{offer:?}"),
            Cut::Subsample(size) => assert_eq!((offer.edges, offer.exact), (u64::from(size * (size - 1) / 2), true)),
            _ => assert!(offer.size().starts_with("at most")),
        }
    }
}

#[test]
fn limits_are_inclusive() {
    let within = |edges, vertices| {
        read_with(sample("distance.csv"), |it| {
            it.limits.edges = edges;
            it.limits.vertices = vertices;
        })
    };
    assert!(within(6, 4).is_ok() && within(5, 4).is_err() && within(6, 3).is_err());
    assert!(read_with("0 1 1\n", |options| options.limits.bytes = 5).is_err());
    let inflated = |bytes: usize| read_with(sample("edges.csv.gz"), |it| it.limits.bytes = bytes as u64);
    assert!(inflated(sample("edges.csv").len()).is_ok());
    assert!(inflated(sample("edges.csv").len() - 1).unwrap_err().cause.contains("inflates"));
}
