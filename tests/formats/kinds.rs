//! Files whose values are easy to take from the wrong column or attribute, each checked along with similar files.
#![cfg(feature = "diagrams")]

use homtrim::format::{Fault, Merge, Metric};

use super::everyday::{deaths, error_of, in_degree, open, shape, try_open};
use super::*;

const INF: f64 = f64::INFINITY;

/// The finite deaths of components, to four decimals.
fn rounded_deaths(loaded: &Loaded) -> Vec<f64> {
    deaths(loaded).into_iter().filter(|death| death.is_finite()).map(|death| (death * 1e4).round() / 1e4).collect()
}

fn guesses(loaded: &Loaded) -> Vec<String> {
    loaded.notes.iter().filter(|note| note.is_guess).map(ToString::to_string).collect()
}

fn named(name: &str, text: &str) -> Result<Loaded, ReadError> {
    read_with(text, |options| options.name = Some(name.into()))
}

/// The file as the first remedy of its error reads it.
fn remedied(name: &str) -> Loaded {
    let remedy = error_of(name).suggestions()[0].clone();
    try_open(name, |options| *options = remedy.applied_to(options)).unwrap()
}

#[test]
fn a_vertex_without_a_birth_is_born_at_zero_or_with_its_first_edge() {
    assert_eq!(in_degree(&open("zero-birth.npz"), 0), [(-2.0, INF), (0.0, 1.0)]);
    assert_eq!(detected("a a -5\na b -1\nc d 2\n").filtration.vertex_values(), [-5.0, -1.0, 0.0, 0.0]);
    // Without any birth, all vertices are there before the first edge.
    assert_eq!(detected("a b -1\nc d 2\n").filtration.vertex_values(), [-1.0; 4]);
}

#[test]
fn identifiers_and_text_are_values_only_if_they_are_chosen() {
    for name in ["edge-ids.graphml", "string-attribute.graphml"] {
        let loaded = open(name);
        assert_eq!((deaths(&loaded), in_degree(&loaded, 1)), (vec![1.0, 1.0, 1.0, INF], vec![(1.0, INF)]), "{name}");
        assert_eq!(guesses(&loaded), [""; 0]);
    }
    assert_eq!(deaths(&try_open("edge-ids.graphml", |it| it.columns = columns("SUID")).unwrap())[0], 70.0);
    assert_eq!(deaths(&try_open("string-attribute.graphml", |it| it.columns = columns("ref")).unwrap())[0], 2000.0);
    for (name, value) in [("SUID", 1.0), ("edge_id", 1.0), ("linkId", 1.0), ("jaccard_index", 7.0), ("humid", 7.0)] {
        let table = format!("source,target,{name}\na,b,7\n");
        let network = format!("graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 {name} 7 ] ]");
        for loaded in [detected(table), detected(network)] {
            assert_eq!(triplets(&loaded.filtration), [(0, 1, value)], "{name}");
            assert_eq!(suggests(&loaded, &[Setting::NoValues(true)]), value == 7.0, "{name}");
        }
    }
}

#[test]
fn networks_keep_their_weights_and_labels() {
    let gephi = open("gephi.json");
    assert_eq!((deaths(&gephi), in_degree(&gephi, 1)), (vec![2.0, 3.0, 4.0, INF], vec![(5.0, INF)]));
    assert_eq!(labels(&gephi.filtration), ["c", "a", "b", "d"]);
    assert_eq!(refused(r#"{"nodes": [{"id": 1}], "edges": [{"source": 1, "target": 1},]}"#).cause, "trailing comma");
    assert_eq!(labels(&open("entities.gml").filtration), ["Köln & Bonn", "b"]);
    let unusual = detected("graph [ node [ id 1 label \"AT&T &#233;&yuml;&nbsp;&what;\" ] ]");
    assert_eq!(labels(&unusual.filtration), ["AT&T éÿ\u{a0}&what;"]);
    assert_eq!(deaths(&open("graph-tool.graphml")), [3.0, INF]);
    assert_eq!(in_degree(&open("loop.graphml"), 0), [(0.0, 70.0), (0.0, 110.0), (0.0, INF)]);
}

#[test]
fn relations_are_read_together_as_a_guess_or_one_is_chosen() {
    let both = open("two-relations.paj");
    assert_eq!(triplets(&both.filtration), [(0, 1, 1.0), (1, 2, 1.0)]);
    assert!(guesses(&both)[0].contains("\"kin\", \"trade\""));
    let only = |name| triplets(&try_open("two-relations.paj", |it| it.columns = columns(name)).unwrap().filtration);
    assert_eq!((only("kin"), only("trade")), (vec![(0, 1, 1.0)], vec![(1, 2, 1.0)]));
    assert!(has_note(&detected("*Vertices 2\n*Edges\n1 2 3 [1-5]\n"), "time intervals"));
}

#[test]
fn a_sparse_matrix_adds_repeats_and_allows_for_rounding() {
    assert_eq!(deaths(&open("repeats.mtx")), [2.0, 2.0, INF]);
    let neighbours = open("neighbours.npz");
    assert!(neighbours.filtration.vertex_count() == 60 && has_note(&neighbours, "only up to rounding"));
    let market = "%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 0.30000000000000004\n2 1 0.3\n";
    assert_eq!(triplets(&chosen(market, Format::Distance).filtration), [(0, 1, 0.3)]);
}

#[test]
fn an_atom_has_an_element_and_three_coordinates() {
    // The length of the bonds is the root of 0.757² + 0.586².
    for name in ["atomic-numbers.xyz", "forces.xyz", "charge.xyz", "trajectory.xyz"] {
        let water = open(name);
        assert_eq!((shape(&water), rounded_deaths(&water)), ((3, 3), vec![0.9573; 2]), "{name}");
        assert_eq!(detected(sample(name)).filtration, water.filtration, "{name}");
        assert_eq!(guesses(&water).iter().any(|guess| guess.contains("2 frames")), name == "trajectory.xyz");
    }
    let types = open("atom-types.xyz");
    assert_eq!((shape(&types), rounded_deaths(&types)), ((6, 3), vec![2.0; 5]));
    let late = named("a.xyz", "2\nProperties=species:S:1:Z:I:1:pos:R:3\nH 1 0 0 0\nO 8 0 3 4\n").unwrap();
    assert_eq!(triplets(&late.filtration), [(0, 1, 5.0)]);
    assert_eq!(named("a.xyz", "3\nwater\nO 0 0 0\nH 1 0 0\n").unwrap_err().fault, Fault::Truncated);
    // A scanner writes a count and no comment.
    assert_eq!(shape(&named("a.xyz", "3\n0 0 0 7\n1 0 0 7\n0 2 0 7\n").unwrap()).0, 3);
}

#[test]
fn the_number_of_a_cluster_is_no_coordinate_or_a_guess() {
    let clusters = open("clusters.csv");
    assert_eq!((rounded_deaths(&clusters), guesses(&clusters)), (vec![0.1237, 0.6462, 0.8134], vec![]));
    let unknown = detected(String::from_utf8(sample("clusters.csv")).unwrap().replace("seurat_clusters", "batch"));
    assert!(shape(&unknown) == (4, 3) && guesses(&unknown)[0].contains("UMAP_1,UMAP_2"));
    assert_eq!(shape(&detected("name,x,y\n,-,-\np,0,0\nq,1.5,0\nr,1.5,2\n")), (3, 2));
    assert!(guesses(&detected("x,y,z\n(0.5),1.5,2\n(1.5),2.5,0.5\n"))[0].contains("\"(0.5)\" is not a plain number"));
}

#[test]
fn degrees_are_a_plane_only_as_a_guess() {
    let plane = open("dateline.csv");
    assert!(deaths(&plane)[4] > 350.0 && guesses(&plane)[0].contains("the metric great-circle"));
    let globe = try_open("dateline.csv", |it| it.metric = Some(Metric::GreatCircle)).unwrap();
    let values: Vec<f64> =
        deaths(&globe)[..5].iter().copied().chain(<[f64; 2]>::from(in_degree(&globe, 1)[0])).collect();
    let thousandths: Vec<f64> = values.iter().map(|value| (value * 1000.0).round()).collect();
    assert_eq!(thousandths, [5084.0, 5655.0, 5817.0, 5829.0, 6380.0, 10050.0, 10813.0]);
    assert_eq!(guesses(&globe), [""; 0]);
    let swapped = read_with("lon,people,lat\n0,5,0\n120,7,90\n", |it| it.metric = Some(Metric::GreatCircle)).unwrap();
    assert_eq!(rounded_deaths(&swapped), [90.0]);
}

#[test]
fn other_formats_are_refused_by_name_with_a_remedy_that_gives_the_right_data() {
    let cases = [
        ("weighted.sif", "SIF"),
        ("plain.sif", "SIF"),
        ("triangle-tail.adjlist", "adjacency list"),
        ("points.geojson", "GeoJSON"),
        ("towns.tsp", "TSPLIB"),
    ];
    for (name, format) in cases {
        for error in [error_of(name), refused(sample(name))] {
            assert!(error.fault == Fault::UnsupportedFormat && error.cause.contains(format), "{name}: {error}");
            assert_eq!(error.suggestions().len(), usize::from(format == "SIF"), "{name}: {error}");
        }
    }
    assert_eq!(
        remedies(&error_of("weighted.sif"))[0],
        [Setting::Format(Format::Edges), Setting::Columns(columns("1,3,2"))]
    );
    assert_eq!(in_degree(&remedied("weighted.sif"), 1), [(0.9, INF)]);
    assert_eq!(triplets(&remedied("plain.sif").filtration), [(0, 1, 1.0), (0, 2, 1.0), (1, 2, 1.0)]);
    // A choice of columns would lose the second target.
    assert_eq!(named("a.sif", "p pp q r\nq pp r\n").unwrap_err().suggestions(), []);
    assert_eq!(named("a.adjlist", "0 1 2\n1 2\n2\n").unwrap_err().fault, Fault::UnsupportedFormat);
    assert_eq!(shape(&detected("id x y\n1 10.0 20.0\n2 40.0 20.0\n3 40.0 60.0\n4 10.0 60.0\n")), (4, 2));
}

#[test]
fn a_row_of_another_shape_is_not_an_incomplete_one() {
    for text in ["0.5 0 0\n1 1 0.5\nframe 2\n2 0.5 1\n3 3 3.5\n", "0.5 0 0\n1 1 0.5\n2\n2 0.5 1\n3 3 3.5\n"] {
        let error = read_with(text, |it| it.skip_incomplete = true).unwrap_err();
        assert_eq!((error.fault, remedies(&refused(text))), (Fault::WrongWidth, vec![]), "{text}");
    }
}

#[test]
fn a_batch_of_one_loses_its_axis() {
    assert!(suggests(&open("batch-of-one.npy"), &[Setting::Format(Format::Distance)]));
    assert_eq!(in_degree(&chosen(sample("batch-of-one.npy"), Format::Distance), 1), [(1.0, 3.0)]);
    let points = chosen(npy("|u1", "(1, 2, 2, 1)", &[0, 0, 3, 4]), Format::PointCloud);
    assert_eq!(triplets(&points.filtration), [(0, 1, 5.0)]);
}

#[test]
fn notes_do_not_contradict_each_other() {
    let merged = try_open("loop-notes.csv", |it| it.merge = Some(Merge::Min)).unwrap();
    assert!(has_note(&merged, "not used as births") && !has_note(&merged, "gives its birth"));
    assert_eq!(guesses(&merged), [""; 0]);
    assert!(has_note(&detected("a a 1\na b 2\n"), "gives its birth"));
}

#[test]
fn a_comment_can_be_the_header() {
    let scores = Setting::Columns(columns("node1,node2,combined_score"));
    assert_eq!(remedies(&error_of("hash-header.tsv"))[0], [scores]);
    assert_eq!(deaths(&remedied("hash-header.tsv")), [0.7, 0.8, INF]);
    // A remark of three words is no header, so index 2 is still a vertex.
    assert_eq!(detected("# my small graph\n0 1 0.5\n1 3 0.5\n").filtration.vertex_count(), 4);
}

#[test]
fn records_are_a_table_with_a_header() {
    assert_eq!((shape(&open("records.json")), shape(&open("records.npy"))), ((3, 2), (3, 3)));
    let edges = detected(r#"[{"weight": 2, "from": "a", "to": "b,\"c\""}, {"to": "d", "from": "a", "weight": 3}]"#);
    assert_eq!(labels(&edges.filtration), ["a", "b,\"c\"", "d"]);
    assert_eq!(triplets(&edges.filtration), [(0, 1, 2.0), (0, 2, 3.0)]);
    assert!(
        refused(r#"[{"data": {"id": "a"}}, {"data": {"id": "b"}}]"#)
            .cause
            .contains("\"data\" holds a list or an object")
    );
    let gap = refused(r#"[{"x": 0.5, "y": 1}, {"x": 2}, {"x": NaN, "y": 0}]"#);
    assert_eq!(gap.place.unwrap().to_string(), "entry [1, 1]");
}

#[test]
fn a_mesh_can_lose_a_point_and_be_filtered_by_a_property() {
    assert_eq!(remedies(&error_of("nan.ply")), [[Setting::SkipIncomplete(true)]]);
    assert_eq!(triplets(&remedied("nan.ply").filtration), [(0, 1, 1.0)]);
    let quality = try_open("property.ply", |it| it.columns = columns("quality")).unwrap();
    assert_eq!(in_degree(&quality, 0), [(1.0, INF), (2.0, 5.0)]);
    let holed =
        read_with("OFF\n4 2 0\n0 0 0\n1 0 1\n0 1 2\nnan 1 3\n3 0 1 2\n3 1 2 3\n", |it| it.skip_incomplete = true);
    assert_eq!(holed.unwrap().filtration.vertex_values(), [0.0, 1.0, 2.0]);
}

#[test]
fn tables_that_only_resemble_another_kind_keep_their_reading() {
    let cases = [
        ("a.txt", "4\n\n0 1 2 3\n1 0 4 5\n2 4 0 6\n3 5 6 0\n", Format::Distance, 1.0),
        ("a.txt", "3\n\tB\tC\tH\nB\t0\t.5\t2\nC\t.5\t0\t1\nH\t2\t1\t0\n", Format::Distance, 0.5),
        ("a.xyz", "3\n\n1 0 0 255 0 0\n4 4 0 0 255 0\n9 9 9 0 0 255\n", Format::PointCloud, 5.0),
        ("a.xyz", "2\n\n1 6 0.0 0.0 1.0\n2 8 0.0 3.0 5.0\n", Format::PointCloud, 5.0),
        ("a.txt", "2\n0 1\nC 0 0 0 9 9 9\nO 0 3 4 1 1 1\n", Format::PointCloud, 5.0),
        ("a.txt", "2\nframe 1\n1 0.5 0.5 0\n8 3.5 4.5 0\n", Format::PointCloud, 5.0),
        ("a.txt", "2\n1 x 1 x 1 cell\nH 0 0 0\nO 3 4 0\n", Format::PointCloud, 5.0),
        ("a.xyz", "2\nwith charges\n8 0 0 0 -0.8\n1 3 4 0 0.4\n", Format::PointCloud, 5.0),
        ("a.txt", "a b {'weight': 1.5}\na c {'weight': 2.5}\nb c {'weight': 3}\n", Format::Edges, 1.5),
        ("a.xyz", "3\n# scan\n0 0.25 1 255 0 0\n3 4.25 1 0 255 0\n9 9.5 9 0 0 255\n", Format::PointCloud, 5.0),
        ("a.xyz", "3\n\n0 0 0 0 0.6 0.8\n3 4 0 0 0.6 0.8\n9 9 9 0 0.8 0.6\n", Format::PointCloud, 5.0),
        ("a.xyz", "2\nforces\n8 0.0 0.0 0.0 1 1 1\n1 3.0 4.0 0.0 2 2 2\n", Format::PointCloud, 5.0),
        ("a.xyz", "2\nwater\n8 0 0 0.5 0.1 0.2 0.3\n1 3 4 0.5 0.3 0.1 0.2\n", Format::PointCloud, 5.0),
        ("a.xyz", "3\n0 0.5 1.5 0 0 1\n3 4.5 1.5 0.6 0.8 0\n9 9.5 9.5 0 0.6 0.8\n", Format::PointCloud, 5.0),
        ("a.json", r#"[{"x": 0.5, "y": 1, "u": [], "v": []}, {"x": 3.5, "y": 5}]"#, Format::Json, 5.0),
        ("a.csv", "cell_label,cx,cy\n17,0.5,0.5\n230,3.5,4.5\n41,9.5,9.5\n", Format::PointCloud, 5.0),
        ("a.gml", "graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 color 255 ] ]", Format::Gml, 1.0),
        (
            "a.json",
            r#"{"nodes": [{"id": 0}, {"id": 1}, {"id": 2}],
                "links": [{"source": 0, "target": 1, "width": 3}, {"source": 1, "target": 2}]}"#,
            Format::Json,
            1.0,
        ),
        ("a.txt", "a b {}\na c {}\n", Format::Edges, 1.0),
        ("a.json", r#"[{"x": 0.5, "y": 1, "tags": {}}, {"x": 3.5, "y": 5, "tags": ["a"]}]"#, Format::Json, 5.0),
        ("a.csv", "gene,mutant,wild_type\nTP53,5,100\nMYC,8,104\nKRAS,8,700\n", Format::PointCloud, 5.0),
        ("a.csv", "# node1,node2,node3,node4\n1,9,0,0\n4,13,0,0\n20,30,5,1\n", Format::PointCloud, 5.0),
        ("a.csv", ",0,1,species\n0,0.5,0.5,a\n1,3.5,4.5,a\n2,9.5,9.5,b\n", Format::PointCloud, 5.0),
        ("a.csv", "source,target,width\na,b,7.5\n", Format::Edges, 7.5),
        ("a.gml", "graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 width 7.5 ] ]", Format::Gml, 7.5),
        ("a.csv", "source,target,width,flow\na,b,7.5,2\n", Format::Edges, 2.0),
        ("a.csv", "gene1,gene2\n0.5,1\n3.5,5\n7,7\n", Format::PointCloud, 5.0),
        ("a.csv", "mass,cluster_size\n0.5,1\n3.5,5\n7,7\n", Format::PointCloud, 5.0),
        ("a.csv", "source,target,value\n1,a,1\n1,b,1\n", Format::Edges, 1.0),
        ("a.csv", "start,end,weight\n1.5,2,7\n2,3,8\n", Format::Edges, 7.0),
        ("a.csv", "source,target,pct_id\na,b,91.5\n", Format::Edges, 91.5),
        (
            "a.json",
            r#"{"nodes": [{"key": 1}, {"key": 2}], "links": [{"source": 0, "target": 1, "width": 2, "curvature": 3}]}"#,
            Format::Json,
            1.0,
        ),
    ];
    check_all(&cases, |&(name, text, format, first_value)| {
        let loaded = named(name, text).map_err(|error| error.to_string())?;
        expect_equal((loaded.format, loaded.filtration.edges()[0].value), (format, first_value))
    });
}

#[test]
fn a_doubtful_column_is_a_guess_with_the_other_choice() {
    let cases = [
        ("x,y,target\n0,1,0.5\n2,1.5,1.5\n1,1,2\n", Setting::Columns(columns("x,y,target"))),
        (
            "pc1,batch,sample,phase\n0.5,1,2,0\n1.5,1,2,1\n2.5,0,3,1\n3,0,3,0\n9,1,2,0\n",
            Setting::Columns(columns("pc1")),
        ),
        ("row,col\n0,1\n2,3\n", Setting::Format(Format::PointCloud)),
        ("gene1,gene2\n159,109\n157,25\n", Setting::Format(Format::PointCloud)),
        ("x,y,target\n0,1,95\n2,7,62\n1,1,59\n", Setting::Columns(columns("x,y,target"))),
        ("x,y,cell_type\n0,1,3\n2,7,3\n1,1,4\n9,4,4\n", Setting::Columns(columns("x,y,cell_type"))),
        (
            "graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 flow \"2.5\" ] ]",
            Setting::Columns(columns("flow")),
        ),
        ("cell_label,cx,cy,cz\n17,0,0,1\n230,3,4,1\n41,9,9,2\n", Setting::Columns(columns("cx,cy,cz"))),
        ("gene1,gene2,gene3\n0,1,5\n1,2,7\n0,2,3\n2,3,9\n", Setting::Format(Format::PointCloud)),
        ("protein1,protein2,protein3\n5,100,0.5\n8,104,2.5\n12,7,3.5\n", Setting::Format(Format::PointCloud)),
        (
            "graph [ node [ id 0 ] node [ id 1 ] node [ id 2 ] \
                edge [ source 0 target 1 width 2.5 ] edge [ source 1 target 2 ] ]",
            Setting::Columns(columns("width")),
        ),
        ("u,v,value\n0.1,0.2,5\n0.3,0.45,6\n", Setting::Format(Format::PointCloud)),
        ("source,target,width,opacity\na,b,2,0.5\n", Setting::Columns(columns("source,target,width"))),
    ];
    for (text, other) in cases {
        let loaded = detected(text);
        assert!(!guesses(&loaded).is_empty() && suggests(&loaded, &[other]), "{text}");
    }
    let on_the_globe = |text| read_with(text, |it| it.metric = Some(Metric::GreatCircle)).unwrap();
    assert!(suggests(&on_the_globe("X,Y\n0.5,1\n2,3.5\n"), &[Setting::Columns(columns("Y,X"))]));
    assert_eq!(rounded_deaths(&on_the_globe("lat_error,lat,lon\n0.5,0,0\n0.5,7,0\n")), [7.0]);
    assert!(
        guesses(&named("a.xyz", "1\n7\nH 0 0 0\n2\n8\nH 0 0 0\nH 1 0 0\n1\n\nH 0 0 0\n").unwrap())[0]
            .contains("3 frames")
    );
}

#[test]
fn a_first_row_that_may_be_a_header_is_a_guess() {
    for text in ["regulator,target\nA,B\nB,C\n", "2019,2020\n0.5,0.5\n0.5,1.5\n0.5,3.5\n"] {
        assert!(guesses(&detected(text))[0].contains("start it with #"), "{text}");
        assert_eq!(detected(format!("#{text}")).filtration.vertex_count(), 3, "{text}");
    }
}

#[test]
fn saved_work_keeps_the_values_that_it_took_from_a_colour() {
    for rules in [homtrim::format::Rules::V1, homtrim::format::Rules::V2] {
        let stored = read_with("source,target,color\na,b,3\n", |it| it.rules = rules).unwrap();
        assert_eq!(triplets(&stored.filtration), [(0, 1, 3.0)]);
    }
}

#[test]
fn a_header_without_rows_is_a_guess() {
    for text in ["x,y\n", "latitude,longitude\n"] {
        assert!(guesses(&detected(text))[0].contains("start it with #"), "{text}");
    }
}

#[test]
fn points_that_may_be_edges_are_a_guess_with_the_columns_of_the_edges() {
    let cases = [
        ("tf,gene,p,q\nA,B,0.1,0.2\nB,C,0.3,0.1\nC,A,0.5,0.7\n", "tf,gene,p"),
        ("0;Oslo;Rome;3.5\n1;Rome;Ulm;2.5\n2;Ulm;Oslo;0.5\n", "2,3,4"),
        ("1 2 5 9\n2 3 7 8\n3 4 2 3\n4 5 4 1\n5 1 6 2\n", "1,2,3"),
        ("0 1 0.5 0.9\n1 2 0.7 0.8\n2 3 0.2 0.3\n3 4 0.4 0.1\n4 0 0.6 0.2\n", "1,2,3"),
    ];
    for (text, chosen) in cases {
        let as_edges = [Setting::Format(Format::Edges), Setting::Columns(columns(chosen))];
        assert!(suggests(&detected(text), &as_edges), "{text}");
    }
    let between = refused("aspirin 0.5 COX1\naspirin 0.7 COX2\nibuprofen 0.9 COX1\nibuprofen 0.2 COX2\n");
    let as_edges = vec![Setting::Format(Format::Edges), Setting::Columns(columns("1,3,2"))];
    assert_eq!(remedies(&between), [as_edges, vec![Setting::Format(Format::PointCloud)]]);
}

#[test]
fn a_nested_field_that_is_needed_is_refused() {
    let ends = refused(r#"[{"source": {"id": "a"}, "target": {"id": "b"}, "value": 0.5}]"#);
    assert!(ends.cause.contains("\"source\" holds a list or an object"));
    let chosen = read_with(r#"[{"name": "a", "pos": [0, 0], "mass": 1.5}]"#, |it| it.columns = columns("pos"));
    assert!(chosen.unwrap_err().cause.contains("\"pos\" holds a list or an object"));
}

#[test]
fn plain_files_get_no_guess() {
    let counts = "CD3,CD4,CD8,CD19\n12,40,7,1\n30,21,9,0\n8,55,3,2\n71,6,14,9\n19,33,2,5\n";
    let answers = "x,y,smoker,diabetic\n0.5,1,yes,no\n2.5,7,no,yes\n";
    for text in [
        counts,
        answers,
        "LAT ZAP70 0.9\nCD4 LCK 0.5\n",
        "i,j,d\n0,1,0.5\n1,2,0.7\n",
        "2\nhydrogen\nH 0 0 0\nH 0 0 0.74\n",
    ] {
        assert_eq!(guesses(&detected(text)), [""; 0], "{text}");
    }
}

#[test]
fn the_remedies_for_what_networkx_and_pandas_write_give_its_edges() {
    let coloured = refused("0 1 {'color': 'red'}\n0 2 {'color': 'blue'}\n");
    assert_eq!(remedies(&coloured), [[Setting::NoValues(true)]]);
    assert_eq!(refused("(0, 0) (0, 1) {'weight': 2.5}\n(0, 0) (0, 2) {'weight': 3.5}\n").suggestions(), []);
    for text in ["A B C\nB C\nC\n", "A B C\nB\nC\n", "0 2\n1 {}\n2 {}\n1 0\n2 0\n"] {
        assert!(refused(text).cause.contains("adjacency list"), "{text}");
    }
    let numbered = detected("0,1,2,0.5\n1,2,3,0.7\n2,3,4,0.2\n3,1,4,0.1\n4,4,5,0.9\n");
    assert!(suggests(&numbered, &[Setting::Format(Format::Edges), Setting::Columns(columns("2,3,4"))]));
}

#[test]
fn a_kind_after_the_two_ends_is_no_sif() {
    for text in ["a b friend\na c work\nb c work\n", "a b friend\na c work\na d work\n"] {
        let loaded = read_with(text, |it| it.no_values = true).unwrap();
        assert_eq!(labels(&loaded.filtration)[..3], ["a", "b", "c"]);
    }
    assert!(refused("a pp b\na pp c\n").cause.contains("SIF"));
}

#[test]
fn labels_that_are_one_number_get_a_note() {
    let merged = detected("source,target\n1E2,7\n100,8\n");
    assert!(merged.filtration.vertex_count() == 3 && has_note(&merged, "\"1E2\" and \"100\""));
    assert!(!has_note(&detected("source,target\n1E2,7\n"), "same number"));
}
