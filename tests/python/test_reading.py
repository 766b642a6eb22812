"""The same data gives the same filtration in every format and as a Python object; metrics follow SciPy."""

import itertools
import json
import math
import warnings
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io
import scipy.sparse
from ripser import ripser
from scipy.spatial import cKDTree
from scipy.spatial.distance import pdist, squareform
from sklearn.metrics.pairwise import haversine_distances

import homtrim

EVERYDAY = Path(__file__).parent.parent / "formats" / "everyday"
# Ties, a zero, a negative value, and sums that round.
VALUES = [0.0, -1.5, 0.1 + 0.2, 0.3, 1.0, 1.0, 2.0, 1e-7, 123456.789]


def contents(data, **keywords):
    """The births and the edges by the text of their labels."""
    with warnings.catch_warnings(action="ignore", category=homtrim.ReadingWarning):
        filtration = homtrim.read(data, **keywords)
    labels = [str(label) for label in filtration.labels]
    pairs = (frozenset(labels[end] for end in ends) for ends in filtration.edges)
    births = dict(zip(labels, filtration.vertex_values.tolist(), strict=True))
    return births, dict(zip(pairs, filtration.edge_values.tolist(), strict=True))


def table_forms(frame, folder):
    """A frame in every format that holds a table."""
    frame.to_csv(folder / "table.csv", index=False)
    frame.to_csv(folder / "table.csv.gz", index=False, sep=";", decimal=",")
    (folder / "table.json").write_text(json.dumps(frame.to_dict("records")))
    records = np.rec.fromarrays([np.array(frame[name].tolist()) for name in frame], names=list(frame))
    np.save(folder / "table.npy", records)
    return [frame, records, *(folder / f"table.{ending}" for ending in ["csv", "csv.gz", "json", "npy"])]


def random_network(random, folder):
    name = random.choice(["weight", "km", "edge_id", "text"])
    graph = nx.MultiGraph() if random.random() < 0.3 else nx.Graph()
    pairs = [pair for pair in itertools.combinations(["a", "b", "Köln", "d", "e"], 2) if random.random() < 0.6]
    # Fractions would show that a column is no identifier, whatever its name.
    values = random.choice([7, 70, 71] if name == "edge_id" else VALUES, len(pairs) + 1).tolist()
    for (a, b), value in zip([("a", "f"), *pairs], values, strict=True):
        graph.add_edge(a, b, **{str(name): str(value) if name == "text" else value})
    has_values = name in ("weight", "km")
    edges = {frozenset([a, b]): fields[name] if has_values else 1.0 for a, b, fields in graph.edges(data=True)}
    expected = dict.fromkeys(graph, min(0, *edges.values())), edges
    # A table has no types to mark text with, and takes a loop for a birth.
    forms = [] if name == "text" else table_forms(nx.to_pandas_edgelist(graph), folder)
    graph.add_edge("a", "a", **{str(name): "7" if name == "text" else values[0]})
    writers = {"graphml": nx.write_graphml, "gexf": nx.write_gexf, "gml": nx.write_gml}
    for ending, write in (writers | ({"net": nx.write_pajek} if name == "weight" else {})).items():
        write(graph, folder / f"network.{ending}")
        forms.append(folder / f"network.{ending}")
    (folder / "network.json").write_text(json.dumps(nx.node_link_data(graph, edges="links")))
    return expected, [*forms, graph, folder / "network.json"], {}


def random_points(random, folder):
    points = random.choice(VALUES, (6, 2)) + np.array([0.25, 0.5])
    columns = {"name": list("pqrstu"), "first": points[:, 0], "second": points[:, 1]}
    extra = random.choice(["id", "kmeans_cluster"])
    frame = pd.DataFrame(columns | {str(extra): random.integers(0, 3, 6)})
    distances = squareform(pdist(points, "cityblock"))
    edges = {frozenset("pqrstu"[end] for end in ends): distances[ends] for ends in itertools.combinations(range(6), 2)}
    return (dict.fromkeys("pqrstu", 0), edges), table_forms(frame, folder), {"metric": "manhattan"}


def random_matrix(random, folder):
    upper = np.triu(random.choice(VALUES[2:], (5, 5)), 1)
    # Some mirrored entries differ in the last bit, and the smaller one counts.
    matrix = upper + np.where((random.random((5, 5)) < 0.3) & (upper.T > 0), np.nextafter(upper.T, np.inf), upper.T)
    births = random.choice([0, -1, -2.5], 5) * (random.random() < 0.5)
    np.fill_diagonal(matrix, births)
    edges = {frozenset(map(str, ends)): upper[ends] for ends in itertools.combinations(range(5), 2)}
    sparse = scipy.sparse.coo_array(matrix)
    halves = scipy.sparse.coo_array((np.tile(sparse.data / 2, 2), np.tile(sparse.coords, 2)), shape=(5, 5))
    np.save(folder / "matrix.npy", matrix[np.newaxis])
    np.savez(folder / "matrix.npz", matrix)
    np.savetxt(folder / "matrix.txt", matrix)
    pd.DataFrame(matrix).to_csv(folder / "matrix.csv")
    scipy.io.mmwrite(folder / "matrix.mtx", matrix, precision=17)
    scipy.io.mmwrite(folder / "sparse.mtx", halves, precision=17, symmetry="general")
    scipy.sparse.save_npz(folder / "sparse.npz", halves)
    scipy.sparse.save_npz(folder / "diagonals.npz", sparse.todia())
    (folder / "matrix.dipha").write_bytes(np.array([8067171840, 7, 5]).tobytes() + matrix.tobytes())
    forms = [matrix, matrix[np.newaxis], pd.DataFrame(matrix), sparse, halves]
    expected = dict(zip("01234", births, strict=True)), edges
    return expected, forms + [path for path in folder.iterdir() if path.suffix != ".dipha"], {"distance_matrix": True}


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("make", [random_network, random_points, random_matrix])
def test_every_form_of_the_same_data_gives_one_result(tmp_path, make, seed):
    expected, forms, keywords = make(np.random.default_rng(seed), tmp_path)
    for form in forms:
        assert contents(form, **keywords) == expected, form
    for path in tmp_path.glob("*.dipha"):
        assert contents(path) == expected


def test_a_frame_is_an_edge_list_by_its_headers_alone():
    frame = pd.read_csv(EVERYDAY / "frame.csv")
    for keywords in [{}, {"format": "edges"}, {"columns": frame.columns}]:
        components, loops = homtrim.diagram(frame, 1, **keywords)
        assert (components[:, 1].tolist(), loops.tolist()) == ([0.2, 0.3, 0.5, math.inf], [[0.9, math.inf]])
    assert len(homtrim.read(frame.set_axis(list("abc"), axis=1)).edges) == 6
    assert len(homtrim.read(pd.DataFrame({"u": [0.5, 1, 2], "v": [1, 0.25, 3]})).edges) == 3
    assert homtrim.read(frame.assign(source=frame.source * 10, target=frame.target * 10.0)).labels == [0, 10, 20, 30]
    points = pd.DataFrame({"x": [0, 3], "y": [0, 4], "z": [1, 9]})
    assert homtrim.read(points, columns=points.columns[:2]).edge_values.tolist() == [5]


def test_a_graph_is_read_as_its_file_is():
    for data in [EVERYDAY / "loop.graphml", nx.read_graphml(EVERYDAY / "loop.graphml")]:
        assert homtrim.diagram(data, 0)[0].tolist() == [[0, 70], [0, 110], [0, math.inf]]
        assert homtrim.read(data, weight=None).edge_values.tolist() == [1, 1]
    path = EVERYDAY / "string-attribute.graphml"
    assert contents(nx.read_graphml(path), weight="ref") == contents(path, columns=["ref"])
    assert homtrim.read(EVERYDAY / "frame.csv", weight=None).edge_values.tolist() == [1] * 4


def test_a_guess_is_a_warning_and_a_note_is_not():
    with pytest.warns(homtrim.ReadingWarning, match='metric="great-circle"'):
        homtrim.read(pd.read_csv(EVERYDAY / "dateline.csv"))
    with pytest.warns(homtrim.ReadingWarning, match="weight=None"):
        homtrim.read(nx.Graph([("a", "b", {"km": 3})]))
    with warnings.catch_warnings(action="error"):
        assert "seurat_clusters" in " ".join(homtrim.read(EVERYDAY / "clusters.csv").notes)


POINTS = np.random.default_rng(5).normal(size=(40, 4)) * [30, 100, 1, 1]


@pytest.mark.parametrize("metric", ["euclidean", "manhattan", "chebyshev", "cosine", "correlation"])
def test_metrics_are_scipys(metric):
    expected = pdist(POINTS, "cityblock" if metric == "manhattan" else metric)
    assert np.allclose(homtrim.read(POINTS, metric=metric).edge_values, expected, rtol=1e-13, atol=1e-15)


def test_the_great_circle_is_scikit_learns():
    places = np.clip(POINTS[:, :2], [-90, -400], [90, 400])
    expected = np.degrees(haversine_distances(np.radians(places)))[np.triu_indices(40, 1)]
    assert np.allclose(homtrim.read(places, metric="great-circle").edge_values, expected, rtol=1e-12)


@pytest.mark.parametrize(("metric", "power"), [("euclidean", 2), ("manhattan", 1), ("chebyshev", np.inf)])
def test_periods_are_scipys(metric, power):
    box = np.array([20, 7.5, 1, 3])
    tree = cKDTree(POINTS % box, boxsize=box)
    expected = tree.sparse_distance_matrix(tree, np.inf, p=power).toarray()[np.triu_indices(40, 1)]
    assert np.allclose(homtrim.read(POINTS, metric=metric, period=box).edge_values, expected, rtol=1e-12)


@pytest.mark.parametrize("seed", range(4))
def test_the_subsample_is_that_of_n_perm(seed):
    grid = np.array(list(itertools.product(range(7), repeat=2)), dtype=float)
    points = np.random.default_rng(seed).permutation(grid)
    expected = ripser(points, n_perm=12, metric="manhattan")
    matrix = squareform(pdist(points, "cityblock"))
    names = [("point", row) for row in range(49)]
    frame = pd.DataFrame(points, columns=["x", "y"], index=pd.Index(names, tupleize_cols=False))
    for data, keywords in [(points, {"metric": "manhattan"}), (matrix, {"distance_matrix": True})]:
        subsample = homtrim.read(data, subsample=12, **keywords)
        assert subsample.labels == expected["idx_perm"].tolist()
        assert any(f"covering radius is {expected['r_cover']:g}," in note for note in subsample.notes)
    assert homtrim.read(frame, subsample=12, metric="manhattan").labels == [names[row] for row in expected["idx_perm"]]
