//! Each family has the structure that it is named for.

use crate::families::{FamilyFault, Parameter};
use crate::{Family, Filtration, Generator, Homology, Options, Parameters, Run, inspect, plain_diagram};

fn draw(family: Family, parameters: Parameters) -> Filtration {
    family.generate(&parameters, 1).unwrap()
}

fn sized(vertices: u32) -> Parameters {
    Parameters { vertices: Some(vertices), ..Parameters::default() }
}

#[test]
fn the_seed_decides_the_filtration_at_every_size() {
    for &family in Family::ALL {
        let [first, again, other] = [1, 1, 2].map(|seed| family.generate(&sized(40), seed).unwrap());
        assert!(first == again && first != other && first.vertex_count() == 40, "{}", family.name());
        assert_eq!(serde_json::to_value(family).unwrap(), family.name());
        assert!((2..9).all(|count| draw(family, sized(count)).vertex_count() == count as usize));
    }
}

#[test]
fn graphs_have_the_edges_asked_for() {
    assert_eq!(draw(Family::BlockClique, Parameters { block_size: Some(12), ..sized(5000) }).edges().len(), 27_484);
    assert_eq!(draw(Family::SparseMatrix, Parameters { degree: Some(16.0), ..sized(5000) }).edges().len(), 40_000);
    // Binomial, with mean 5,500 and standard deviation 74.
    assert!(draw(Family::SparseRandom, sized(1000)).edges().len().abs_diff(5500) < 300);
    let nearest = draw(Family::GeomKnn, sized(200));
    assert!((0..200).all(|v| nearest.edges().iter().filter(|edge| edge.a == v || edge.b == v).count() >= 12));
}

#[test]
fn a_gadget_edge_is_regular_until_its_link_closes() {
    let report = inspect(&draw(Family::CycleRich, sized(6)), Generator::Edge(0, 1), Homology::default(), 0.0).unwrap();
    assert_eq!(report.slack.unwrap().bigrade(), Some((0, 1)));
}

/// Each scale is large enough to close the gaps of the sample, and below √3, where a circle of radius 1 fills in.
#[test]
fn samples_have_the_betti_numbers_of_their_shapes() {
    for (family, count, scale, betti) in [
        (Family::Circle, 100, 1.0, [1, 1, 0]),
        (Family::Sphere, 150, 1.1, [1, 0, 1]),
        (Family::Torus, 700, 1.5, [1, 2, 1]),
    ] {
        let mut run =
            Run::new(draw(family, Parameters { threshold: Some(scale), ..sized(count) }), Options::default()).unwrap();
        run.finish();
        let bars = plain_diagram(&run.trimmed(), Homology::default()).unwrap();
        assert_eq!(
            [0, 1, 2].map(|degree| bars.iter().filter(|bar| bar.degree == degree && bar.contains(scale)).count()),
            betti
        );
    }
}

#[test]
fn a_family_parses_from_its_name_and_its_errors_are_typed() {
    assert_eq!(("geom-knn".parse(), Family::CycleRich.to_string()), (Ok(Family::GeomKnn), "cycle-rich".into()));
    let error = Family::Circle.generate(&Parameters { degree: Some(3.0), ..sized(9) }, 1).unwrap_err();
    assert_eq!(error.fault(), &FamilyFault::UnusedParameter(Family::Circle, Parameter::Degree));
}

#[test]
fn bad_parameters_are_named() {
    let message = |family: Family, parameters| family.generate_within(&parameters, 1, 1000).unwrap_err().to_string();
    assert_eq!(message(Family::Circle, Parameters { degree: Some(3.0), ..sized(9) }), "circle takes no mean degree");
    assert!(
        message(Family::SparseMatrix, Parameters { degree: Some(f64::NAN), ..sized(9) })
            .contains("from 0 to 8, not NaN")
    );
    assert!(
        [Family::Torus, Family::BlockClique]
            .iter()
            .all(|&family| message(family, sized(900)).contains("more than 1000 edges"))
    );
}
