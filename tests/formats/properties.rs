//! What is written reads back the same, and no damage to a file makes a reader panic.

use std::collections::BTreeMap;

use homtrim::Edge;
use homtrim::format::{Faces, Fault, Merge, Metric, Problem, Rules, Threshold};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use super::*;

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..ProptestConfig::default() }
}

fn value() -> impl Strategy<Value = f64> {
    prop_oneof![4 => (0..4).prop_map(f64::from), 1 => -2.0..2.0, 1 => prop::num::f64::NORMAL | prop::num::f64::SUBNORMAL]
}

fn label() -> impl Strategy<Value = String> {
    let awkward = [
        "", "=1+1", "'=1", "-1", "1.0", "1", "007", "1e3", "NaN", "source", "target", "#a", "{}", "0,5", "sep=;", "1 2",
    ];
    prop_oneof![select(awkward.to_vec()).prop_map(String::from), "[a-c0-2 ,;|\t\r\n\"'#%/={}.é\u{a0}\u{1}-]{1,4}"]
}

fn flag() -> impl Strategy<Value = Filtration> {
    let edges = prop::collection::btree_map((0..8u32, 0..8u32), value(), 0..12);
    let births = prop::option::of(prop::collection::vec(value(), 10));
    (1..10u32, edges, births).prop_map(|(count, edges, births)| {
        let edges = edges.into_iter().filter(|&((a, b), _)| a < b && b < count);
        let edges: Vec<Edge> = edges.map(|((a, b), value)| Edge { a, b, value }).collect();
        let Some(mut births) = births else { return Filtration::flag(count as usize, edges).unwrap() };
        births.truncate(count as usize);
        for edge in &edges {
            for end in [edge.a as usize, edge.b as usize] {
                births[end] = births[end].min(edge.value);
            }
        }
        Filtration::flag_with_births(births, edges).unwrap()
    })
}

fn lower_star() -> impl Strategy<Value = Filtration> {
    let simplices = prop::collection::vec(prop::collection::btree_set(0..6u32, 1..5), 0..6);
    let listed = (prop::collection::vec(value(), 6), simplices).prop_map(|(values, simplices)| {
        Filtration::lower_star(values, simplices.into_iter().map(Vec::from_iter)).unwrap()
    });
    prop_oneof![listed, prop::collection::vec(value(), 6).prop_map(|values| Filtration::grid(&[3, 2], values).unwrap())]
}

/// Vertices and edges by their labels, since a labelled list does not keep the order of the vertices.
fn by_label(filtration: &Filtration) -> BTreeMap<[String; 2], f64> {
    let births = filtration.vertex_values().iter().zip(0..).map(|(&value, vertex)| (vertex, vertex, value));
    let entries = births.chain(triplets(filtration)).map(|(a, b, value)| {
        let mut ends = [a, b].map(|end| filtration.label(end).into_owned());
        ends.sort();
        (ends, value)
    });
    entries.collect()
}

/// Pieces that readers treat specially.
const FRAGMENTS: [&[u8]; 20] = [
    b"",
    b"\n",
    b"\r",
    b",",
    b";",
    b" ",
    b"\t",
    b"\"",
    b"#",
    b"-",
    b"0",
    b"1",
    b"inf",
    b"nan",
    b"4000000000",
    b"1e308",
    b"{'",
    b"\xff\xff\xff\xff",
    b"\0",
    "é".as_bytes(),
];

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn lists_by_index_read_back_the_same(filtration in flag()) {
        for output in [Output::Sparse, Output::MatrixMarket, Output::Edges] {
            let text = written(&filtration, output).0;
            prop_assert_eq!(&detected(&text).filtration, &filtration, "{}", text);
        }
    }

    #[test]
    fn a_labelled_list_reads_back_the_same(bare in flag(), names in prop::collection::hash_set(label(), 10)) {
        let mut names = Vec::from_iter(names);
        names.sort();
        let filtration = bare.clone().with_labels(names.into_iter().take(bare.vertex_count())).unwrap();
        let text = written(&filtration, Output::Edges).0;
        prop_assert_eq!(by_label(&detected(&text).filtration), by_label(&filtration), "{:?}", text);
    }

    #[test]
    fn a_document_reads_back_the_same(
        bare in prop_oneof![flag(), lower_star()],
        names in prop::collection::vec(prop::option::of(label()), 10),
        positions in prop::collection::vec(prop::collection::vec(value(), 0..3), 10),
    ) {
        let count = bare.vertex_count();
        let filtration = bare.with_labels(names[..count].to_vec()).unwrap();
        let filtration = if positions[0].is_empty() { filtration } else { filtration.with_positions(&positions[..count]).unwrap() };
        prop_assert_eq!(detected(written(&filtration, Output::Json).0).filtration, filtration);
    }
}

proptest! {
    #![proptest_config(seeded(50_000))]

    #[test]
    fn a_damaged_file_is_refused_with_remedies_that_work_or_gives_a_filtration_that_can_be_saved(
        (name, mut bytes) in select(samples()),
        damage in prop::collection::vec((any::<Index>(), 0..6usize, select(FRAGMENTS.to_vec())), 0..4),
        other in 0..26,
        format in prop::option::weighted(0.3, select(Format::ALL)),
        knn in prop::option::weighted(0.1, 0..4u32),
        enclosing in prop::bool::weighted(0.1),
        negate in prop::bool::weighted(0.1),
        edges in select(vec![3, 1000]),
    ) {
        for (place, length, fragment) in damage {
            let start = place.index(bytes.len() + 1);
            bytes.splice(start..bytes.len().min(start + length), fragment.iter().copied());
        }
        let mut options = ReadOptions::default();
        options.format = format;
        options.knn = knn;
        options.negate = negate;
        options.threshold = enclosing.then_some(Threshold::Enclosing);
        options.limits.edges = edges;
        options.limits.vertices = 1000;
        match other {
            0 => options.columns = columns("2,1"),
            1 => options.merge = Some(Merge::Mean),
            2 => options.absent = Some(1.0),
            3 => options.diagonal = true,
            4 => options.faces = Some(Faces::Simplices),
            5 => options.transpose = true,
            6 => options.skip_incomplete = true,
            7 | 8 => options.name = Some(name),
            9 => options.no_values = true,
            10 => options.metric = Some(Metric::Cosine),
            11 => options.period = vec![2.0],
            12 => options.subsample = Some(3),
            13 => options.rules = Rules::V2,
            _ => {}
        }
        match read(&bytes, &options) {
            Ok(loaded) => {
                prop_assert_eq!(&detected(written(&loaded.filtration, Output::Json).0).filtration, &loaded.filtration);
                prop_assert_eq!(read(&bytes, &loaded.options).map(|again| again.filtration), Ok(loaded.filtration));
            }
            Err(error) => {
                prop_assert!(!error.cause.is_empty() && !error.remedy.is_empty());
                prop_assert!(error.reading().is_some() || error.format.is_none());
                // Each remedy must open the file, unless the file then proves too large. An offered cut must always.
                let offers_cuts = matches!(&error.problem, Problem::TooLarge(offers) if !offers.is_empty());
                for suggestion in error.suggestions() {
                    let next = read(&bytes, &suggestion.applied_to(&options)).err();
                    prop_assert!(next.as_ref().is_none_or(|next| next.fault == Fault::TooLarge && !offers_cuts), "{error}\n{next:?}");
                }
            }
        }
    }
}
