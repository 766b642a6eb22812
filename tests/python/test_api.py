"""The Python package on every kind of data, against GUDHI, the paper's example and the command."""

import gc
import itertools
import json
import math
import os
import pickle
import subprocess
import sys
import time
import warnings
import weakref
from pathlib import Path

import gudhi
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse
from gudhi_reference import Flag, bars_of, flag_tree, lower_star_tree
from gudhi_reference import inspect as reference_inspection
from ripser import ripser
from scipy.spatial.distance import pdist, squareform

import homtrim

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

RUNNING_EXAMPLE = Path(__file__).parent.parent / "cases" / "running-example.json"
POINTS = np.random.default_rng(3).integers(0, 12, size=(22, 3))
MATRIX = squareform(pdist(POINTS))


def bars(diagrams):
    return [(degree, birth, death) for degree, rows in enumerate(diagrams) for birth, death in rows.tolist()]


def rips_bars(matrix, dim=2, modulus=2):
    edges = {(a, b): matrix[a, b] for a, b in itertools.combinations(range(len(matrix)), 2) if matrix[a, b] < math.inf}
    return bars_of(flag_tree(dict(enumerate(np.diag(matrix))), edges, dim), dim, modulus)


def edges_of(filtration):
    pairs = (frozenset(filtration.labels[end] for end in ends) for ends in filtration.edges)
    return dict(zip(pairs, filtration.edge_values.tolist(), strict=True))


def command(*arguments):
    return subprocess.run([os.environ["HOMTRIM"], *map(str, arguments)], capture_output=True, check=True).stdout


def strided(array):
    return np.repeat(array, 2, axis=0).repeat(3, axis=1)[::2, ::3]


@pytest.mark.parametrize("dtype", ["u1", "i1", ">i2", "i8", "u8", "f2", "f4", ">f8", "longdouble", object])
@pytest.mark.parametrize("layout", [np.ascontiguousarray, np.asfortranarray, strided, lambda it: it[::-1].copy()[::-1]])
def test_any_dtype_and_memory_order(dtype, layout):
    assert bars(homtrim.diagram(layout(POINTS.astype(dtype)))) == rips_bars(MATRIX)
    steps = squareform(pdist(POINTS, "cityblock"))
    assert bars(homtrim.diagram(layout(steps.astype(dtype)), distance_matrix=True)) == rips_bars(steps)


def test_lists_condensed_distances_and_files(tmp_path):
    np.savetxt(tmp_path / "points.txt", POINTS + 0.5)
    np.savetxt(tmp_path / "matrix.txt", MATRIX)
    np.save(tmp_path / "condensed.npy", pdist(POINTS))
    for data, keywords in [
        (tmp_path / "condensed.npy", {"distance_matrix": True}),
        (POINTS.tolist(), {}),
        (POINTS.T, {"transpose": True}),
        (pdist(POINTS), {"distance_matrix": True}),
        (tmp_path / "points.txt", {}),
        (str(tmp_path / "matrix.txt"), {"distance_matrix": True}),
        (homtrim.read(POINTS), {}),
    ]:
        assert bars(homtrim.diagram(data, modulus=3, **keywords)) == rips_bars(MATRIX, modulus=3)


def test_a_distance_matrix_is_never_guessed():
    with pytest.warns(homtrim.ReadingWarning, match="distance_matrix=True") as caught:
        guessed = homtrim.diagram(MATRIX)
    assert caught[0].filename == __file__
    assert np.allclose(bars(guessed), rips_bars(squareform(pdist(MATRIX))))
    assert bars(homtrim.diagram(MATRIX, distance_matrix=False)) == bars(guessed)
    with pytest.warns(homtrim.ReadingWarning, match="distance_matrix=True"):
        assert len(homtrim.read([1, 2, 4]).labels) == 3


@pytest.mark.parametrize("kind", [scipy.sparse.coo_matrix, scipy.sparse.coo_array])
@pytest.mark.parametrize("layout", ["coo", "csr", "csc"])
def test_stored_zeros_are_edges_and_isolated_vertices_stay(kind, layout):
    matrix = kind(([0, 2, 2, 3], ([0, 2, 2, 0], [1, 1, 3, 3])), shape=(6, 6), dtype="i4").asformat(layout)
    assert bars(homtrim.diagram(matrix)) == [(0, 0, 2), (0, 0, 2), *[(0, 0, math.inf)] * 3, (1, 3, math.inf)]
    trimmed = homtrim.trim(matrix).to_sparse()
    assert (trimmed.shape, trimmed.nnz, matrix.nnz) == ((6, 6), 8, 4)
    assert edges_of(homtrim.read(trimmed)) == edges_of(homtrim.read(matrix))


@pytest.mark.parametrize("layout", ["lil", "dok", "dia", "bsr"])
def test_other_sparse_layouts_gain_no_edge_from_padding(layout):
    matrix = scipy.sparse.csr_array(np.where(MATRIX < 7, MATRIX, 0))
    given = matrix.tobsr((2, 2)) if layout == "bsr" else matrix.asformat(layout)
    assert edges_of(homtrim.read(given)) == edges_of(homtrim.read(matrix))


def test_repeats_of_a_sparse_entry_add_up_and_the_diagonal_has_births():
    matrix = scipy.sparse.coo_array(([1, 2, 0.5], ([0, 0, 1], [1, 1, 1])), shape=(2, 2))
    assert bars(homtrim.diagram(matrix)) == [(0, 0, math.inf), (0, 0.5, 3)]
    assert homtrim.trim(matrix).to_sparse().toarray().tolist() == [[0, 3], [3, 0.5]]


def test_nodes_survive_as_they_are():
    nodes = [(0, 1), "</script>", 1, "1", "inf", "alone"]
    graph = nx.Graph()
    graph.add_nodes_from(nodes)
    graph.add_weighted_edges_from([(nodes[0], nodes[1], 0), (nodes[1], 1, 1), (nodes[0], 1, 2), ("1", "inf", 5)])
    trimmed = homtrim.trim(graph)
    assert trimmed.labels == nodes
    assert trimmed.deletions == [{"generator": [0, 2], "labels": [(0, 1), 1], "cost": 0, "round": 0}]
    report = homtrim.inspect(graph, ("inf", "1"))
    assert (report["labels"], report["cost"], report["passes"]) == (["1", "inf"], math.inf, False)
    assert homtrim.inspect(graph, vertex=(0, 1))["generator"] == [0]


def test_weights_of_a_graph():
    assert bars(homtrim.diagram(nx.cycle_graph(4), 1)) == [*[(0, 0, 1)] * 3, (0, 0, math.inf), (1, 1, math.inf)]
    graph = nx.MultiDiGraph([("a", "b", {"km": 2}), ("b", "a", {"km": 4})])
    assert homtrim.read(graph, weight="km", merge="mean").edge_values.tolist() == [3]
    assert homtrim.read(graph, weight="km", merge="max", negate=True).edge_values.tolist() == [-4]
    assert homtrim.read(graph, weight=None).edge_values.tolist() == [1]


def test_the_index_of_a_frame_labels_the_points():
    frame = pd.DataFrame({"x": [0, np.nan, 3, 0], "y": [0, 1, 4, 1]}, index=["a", "b", 7, "d"])
    filtration = homtrim.read(frame, skip_incomplete=True)
    assert filtration.labels == ["a", 7, "d"]
    assert edges_of(filtration)[frozenset(["a", 7])] == 5


def test_columns_of_a_frame_go_by_header():
    frame = pd.DataFrame({0: [0, 1, 1], 1: [0, 3, None], 2: [0, 4, 0], "kind": list("abc")}, index=[1, "1", 2])
    filtration = homtrim.read(frame.astype({1: "Int64"}), columns=[1, 2], skip_incomplete=True)
    assert (filtration.labels, filtration.edge_values.tolist()) == ([1, "1"], [5])


def test_labels_are_the_positions_in_the_input_when_some_are_left_out():
    points = np.array([[0, 0], [1, np.nan], [3, 4], [9, 9]])
    for data, keywords in [(points, {}), (pd.DataFrame(points), {}), (points.T, {"transpose": True})]:
        filtration = homtrim.read(data, skip_incomplete=True, **keywords)
        assert filtration.labels == [0, 2, 3]
        filtration.labels.reverse()
        assert homtrim.inspect(filtration, (0, 2))["value"] == 5
    assert homtrim.read([[0, np.inf], [2, 3]], format="grid").labels == [0, 2, 3]


def test_mirrored_sparse_entries_may_differ_by_rounding():
    matrix = scipy.sparse.csr_array([[0, 0.3, 0], [0.1 + 0.2, 0, 2], [0, 2, 0]])
    assert homtrim.read(matrix).edge_values.tolist() == homtrim.read(matrix.T).edge_values.tolist() == [0.3, 2]


@pytest.mark.parametrize("filled", [1, 1.5])
def test_a_threshold_cuts_a_tree_as_gudhi_does(filled):
    tree = flag_tree({0: 0, 1: 0, 2: 0, 3: 5}, dict.fromkeys([(0, 1), (0, 2), (1, 2)], 1), 2)
    tree.assign_filtration([0, 1, 2], filled)
    found = bars(homtrim.diagram(tree, threshold=2))
    assert tree.prune_above_filtration(2)
    assert found == bars_of(tree, 2, 2)


@pytest.mark.parametrize(
    ("data", "keywords"),
    [(POINTS, {}), (nx.grid_2d_graph(2, 3), {}), (nx.Graph(), {}), (POINTS, {"format": "grid", "threshold": 9})],
)
def test_results_can_be_pickled(data, keywords):
    def contents(it):
        return it.labels, it.notes, it.vertex_values.tolist(), edges_of(it), it.simplices, repr(it)

    trimmed = homtrim.trim(data, np.int64(1), **keywords)
    copy = pickle.loads(pickle.dumps(trimmed))
    assert (contents(copy), contents(copy.original)) == (contents(trimmed), contents(trimmed.original))
    assert (copy.deletions, json.dumps(copy.report)) == (trimmed.deletions, json.dumps(trimmed.report))


@pytest.mark.parametrize("seed", range(5))
def test_simplex_trees_keep_their_diagrams(seed):
    points = np.random.default_rng(seed).random((16, 3))
    rips = gudhi.RipsComplex(points=points, max_edge_length=0.8).create_simplex_tree(max_dimension=3)
    alpha = gudhi.AlphaComplex(points=points).create_simplex_tree()
    values = dict(zip(range(10, 50, 5), np.random.default_rng(seed).integers(0, 4, 8).tolist(), strict=True))
    mesh = lower_star_tree(values, list(itertools.combinations(values, 3))[::4], 2)
    for tree in (rips, alpha, mesh):
        assert bars(homtrim.diagram(tree)) == bars_of(tree, 2, 2)
        assert bars(homtrim.diagram(homtrim.trim(tree))) == bars_of(tree, 2, 2)
    assert homtrim.trim(rips).kind == "flag"
    trimmed = homtrim.trim(mesh)
    assert sorted(trimmed.labels + [it["labels"][0] for it in trimmed.deletions]) == list(values)
    assert trimmed.vertex_values.tolist() == [values[label] for label in trimmed.labels]


def test_a_tree_of_edges_is_filled_in_only_if_asked():
    tree = gudhi.RipsComplex(points=POINTS[:8]).create_simplex_tree(max_dimension=1)
    with pytest.warns(homtrim.ReadingWarning, match="flag=True"):
        assert bars(homtrim.diagram(tree)) == bars_of(tree, 2, 2)
    assert bars(homtrim.diagram(tree, flag=True)) == rips_bars(MATRIX[:8, :8])


def test_an_image():
    assert bars(homtrim.diagram([[1, 1, 1], [1, 5, 1], [1, 1, 1]], format="grid")) == [(0, 1, math.inf), (1, 1, 5)]


@pytest.mark.parametrize("seed", range(6))
def test_what_is_left_has_the_same_diagrams_for_ripser(seed):
    points = np.random.default_rng(seed).integers(0, 6, size=(40, 3))
    matrix = squareform(pdist(points, "cityblock")).astype(float)
    with warnings.catch_warnings(action="ignore", category=homtrim.ReadingWarning):
        exact, budgeted = (homtrim.trim(matrix, budget=budget, distance_matrix=True) for budget in (None, 1))
    before, after, moved = (
        ripser(it, 2, distance_matrix=True)["dgms"] for it in (matrix, exact.to_sparse(), budgeted.to_sparse())
    )
    assert sorted(bars(after)) == sorted(bars(before))
    assert len(budgeted.edges) < len(exact.edges) < 780
    assert max(map(gudhi.bottleneck_distance, before, moved)) <= budgeted.report["chained_bound"] + 1e-9 <= 1 + 1e-9


@pytest.mark.parametrize(
    "options", [{}, {"dim": 1, "epsilon": 0.5, "schedule": "rounds"}, {"budget": 1, "order": "random", "seed": 4}]
)
def test_the_run_is_the_commands(tmp_path, options):
    np.save(tmp_path / "points.npy", POINTS)
    flags = [word for name, value in options.items() for word in (f"--{name}", value)]
    files = ["--report", tmp_path / "report", "--log", tmp_path / "log"]
    triplets = command("trim", tmp_path / "points.npy", "--format", "point-cloud", *files, *flags)
    trimmed = homtrim.trim(POINTS, **options)
    untimed = {"trim_seconds": 0}
    assert trimmed.report | untimed == json.loads((tmp_path / "report").read_text()) | untimed
    log = [json.loads(line) for line in (tmp_path / "log").read_text().splitlines()]
    assert trimmed.deletions == [it | {"labels": it["generator"]} for it in log]
    trimmed.write(tmp_path / "small.txt")
    assert (tmp_path / "small.txt").read_bytes() == triplets


def test_a_name_that_stands_for_another_format_warns(tmp_path):
    filtration = homtrim.read(POINTS)
    with pytest.warns(UserWarning, match=r"holds Ripser triplets, although its name ends in \.npz"):
        filtration.write(tmp_path / "small.npz")
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        filtration.write(tmp_path / "small.npz", format="json")


def test_inspection_follows_the_definitions():
    reference, filtration = Flag(json.loads(RUNNING_EXAMPLE.read_text())), homtrim.read(RUNNING_EXAMPLE)
    for ends in filtration.edges.tolist():
        found, expected = (
            homtrim.inspect(filtration, ends, by_index=True),
            reference_inspection(reference, tuple(ends), 2),
        )
        assert {key: found[key] for key in expected} == json.loads(json.dumps(expected))
    # The paper's running example: the link of u–v has a loop from 0.6 to 1.1.
    report = homtrim.inspect(RUNNING_EXAMPLE, ("v", "u"), epsilon=0.5, consequence=True)
    assert (report["labels"], report["cost"]) == (["u", "v"], pytest.approx(0.5))
    # Without it, the three loops that it filled at 0.5 last until 0.6, and the octahedron is hollow until 1.1.
    assert report["consequence"]["added"] == [[1, 0.2, 0.6], [1, 0.4, 0.6], [1, 0.4, 0.6], [2, 0.6, 1.1]]


def test_a_warning_beyond_what_trimming_promised():
    trimmed = homtrim.trim(POINTS, dim=1)
    assert bars(homtrim.diagram(trimmed, 1)) == rips_bars(MATRIX, 1)
    for options in ({"dim": 2}, {"dim": 1, "modulus": 3}):
        with pytest.warns(UserWarning, match="trimmed for degrees 0 to 1 over F2"):
            homtrim.diagram(trimmed, **options)


def changed(array, index, value):
    array = array.astype(object if isinstance(value, str) else float)
    array[index] = value
    return array


@pytest.mark.parametrize(
    ("data", "keywords", "message"),
    [
        (changed(POINTS, (4, 2), np.nan), {}, r"entry \[4, 2\]: .*NaN.*skip_incomplete=True"),
        (np.asfortranarray(changed(POINTS, (4, 1), np.inf)), {}, r"entry \[4, 1\]: .*inf"),
        (np.ma.masked_equal(changed(POINTS, (3, 0), 99), 99), {}, r"entry \[3, 0\]"),
        (changed(np.ones((2, 3, 4)), (1, 2, 0), np.nan), {"format": "grid"}, r"entry \[1, 2, 0\]"),
        (changed(POINTS, (1, 0), "x"), {}, r"entry \[1, 0\]: 'x' is not a real number"),
        (changed(MATRIX, (2, 5), 99), {"distance_matrix": True}, r"entry \[5, 2\]: .*not symmetric.*entry \[2, 5\]"),
        (POINTS, {"distance_matrix": True}, r"square.*\(22, 3\)"),
        (POINTS + 1j, {}, "complex128"),
        ([[1, 2], [3]], {}, "no rectangular array"),
        (np.zeros((0, 3)), {}, "empty"),
        (np.zeros((2, 2, 2)), {}, 'format="grid"'),
        ({"a": 1}, {}, "of type dict"),
        (scipy.sparse.csr_array(np.ones((2, 3))), {}, r"square.*\(2, 3\)"),
        (scipy.sparse.csr_array([[0, np.nan], [0, 0]]), {}, r"entry \[0, 1\]: the entry is NaN"),
        (scipy.sparse.csr_array([[0, 1], [2, 0]]), {}, r'entry \[1, 0\]: .*not symmetric.*merge="min"'),
        (nx.Graph([("a", "b", {"km": 1, "hours": 2})]), {}, 'weight="km", or weight="hours", or weight=None'),
        (nx.Graph([("a", "b", {"weight": 1}), ("b", "c")]), {}, 'the edge "b"–"c" has no weight'),
        (nx.Graph([("a", "b", {"weight": "far"})]), {}, 'edge "a"–"b", the weight "far" is not a number'),
        (nx.path_graph(2), {"distance_matrix": True}, "distance_matrix: a networkx graph"),
        (POINTS, {"max_edges": 100}, r"231 edges(.|\n)*threshold=(.|\n)*knn="),
        (nx.Graph([("a", "b", {"weight": 10**400})]), {}, 'edge "a"–"b", the weight .* is too large'),
        ([1, 2, 3, 4], {"distance_matrix": True}, r"n\(n − 1\)/2"),
        (MATRIX, {"format": "npy"}, "^format: "),
        (RUNNING_EXAMPLE, {"distance_matrix": True, "format": "point-cloud"}, "contradicts"),
        (pd.DataFrame(POINTS), {"columns": ["x"]}, "no column 'x'"),
        (POINTS, {"dim": -1}, "^dim: .*an int from 0"),
        (POINTS, {"dim": 1.5}, "^dim: "),
        (POINTS, {"modulus": 4}, "^modulus: .*prime"),
        (POINTS, {"epsilon": -1}, "-1"),
        (POINTS, {"budget": math.nan}, "^budget: "),
        (POINTS, {"method": "magic"}, "^method: .*homology"),
        (POINTS, {"threshold": "wide"}, "^threshold: "),
        (POINTS, {"knn": 0}, "neighbour count"),
    ],
)
def test_bad_input_names_its_place_and_cause(data, keywords, message):
    with pytest.raises(ValueError, match=message) as caught:
        homtrim.trim(data, **keywords)
    assert "--" not in str(caught.value)


def test_other_errors(tmp_path):
    (tmp_path / "edges.txt").write_text("a b 1\nb c 2\nc d oops\n")
    with pytest.raises(ValueError, match=r"edges\.txt: line 3.*oops"):
        homtrim.read(tmp_path / "edges.txt")
    with pytest.raises(FileNotFoundError):
        homtrim.read(tmp_path / "absent.txt")
    with pytest.raises(TypeError, match="'thresh'"):
        homtrim.diagram(POINTS, thresh=1)
    for selection, message in [
        ({"edge": ("u", "w")}, "no vertex has the label 'w'"),
        ({"edge": ("q1", "q3")}, "no edge between"),
        ({"edge": "uv"}, "pair of labels"),
        ({"vertex": 6, "by_index": True}, "no index"),
        ({}, "say what to inspect"),
    ]:
        with pytest.raises(ValueError, match=message):
            homtrim.inspect(RUNNING_EXAMPLE, **selection)
    for options, message in [({"dim": 10}, "at most 9"), ({"step": -1}, "step"), ({"path": RUNNING_EXAMPLE}, "input")]:
        with pytest.raises(ValueError, match=message):
            homtrim.explore(RUNNING_EXAMPLE, **options)


INTERRUPTED = """
import os, signal, sys, threading, time
import numpy as np, psutil, homtrim

# Links of this sphere are so large in these degrees that the call would not end for hours.
points = np.random.default_rng(0).normal(size=(1200, 9))
data = homtrim.read(points / np.linalg.norm(points, axis=1, keepdims=True))
time.sleep(0.2)
threads = psutil.Process().num_threads
idle = threads()

def interrupt():
    while threads() < idle + 2:
        time.sleep(0.01)
    # This thread runs only if the call has released the GIL.
    time.sleep(0.5)
    os.kill(os.getpid(), signal.SIGINT)

signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Thread(target=interrupt).start()
try:
    getattr(homtrim, sys.argv[1])(data, 7)
except KeyboardInterrupt:
    while threads() > idle:
        time.sleep(0.01)
    print("stopped", len(homtrim.trim(points[:12]).labels))
"""


@pytest.mark.parametrize("function", ["trim", "diagram"])
def test_ctrl_c_ends_the_call_and_its_work(function):
    result = subprocess.run([sys.executable, "-c", INTERRUPTED, function], capture_output=True, timeout=300, check=True)
    assert result.stdout == b"stopped 12\n"


@pytest.mark.parametrize("reading", [{}, {"format": "grid"}])
def test_a_dropped_result_is_freed_without_the_cycle_collector(reading):
    gc.disable()
    try:
        trimmed = homtrim.trim(POINTS, **reading)
        assert trimmed.labels and trimmed.report["deleted"] == len(trimmed.deletions)
        references = [weakref.ref(trimmed), weakref.ref(trimmed.original)]
        del trimmed
        assert [reference() for reference in references] == [None, None]
    finally:
        gc.enable()


@pytest.mark.skipif(sys.platform != "linux", reason="threads are counted in /proc")
def test_results_keep_no_threads():
    def thread_count():
        return len(os.listdir("/proc/self/task"))

    before = thread_count()
    results = [homtrim.trim(POINTS, schedule="rounds", threads=4) for _ in range(5)]
    # Threads that have been released end in their own time.
    deadline = time.monotonic() + 60
    while thread_count() > before and time.monotonic() < deadline:
        time.sleep(0.01)
    assert thread_count() <= before
    assert all(result.deletions for result in results)


def test_a_bound_is_shown_with_all_its_digits():
    matrix = [[0, 0.6, 0.1], [0.6, 0, 1.1], [0.1, 1.1, 0]]
    trimmed = homtrim.trim(matrix, budget=0.5, order="forward", distance_matrix=True)
    assert trimmed.report["chained_bound"] == 1.1 - 0.6
    assert "moved by at most 0.5000000000000001>" in repr(trimmed)


@pytest.mark.parametrize("storage", [np.array, scipy.sparse.csr_array])
def test_an_asymmetry_that_is_large_beside_the_spread_gets_a_note(storage):
    seconds = np.array([[0, 0.5, 100.5], [300.5, 0, 400.5], [100.5, 400.5, 0]]) + 1.7e9 * (1 - np.eye(3))
    words = "differ by up to 300, which is large beside the spread of the values, 400"
    with pytest.warns(homtrim.ReadingWarning, match=words):
        filtration = homtrim.read(storage(seconds), distance_matrix=True)
    assert any(words in note for note in filtration.notes)
    assert filtration.edge_values[0] == 1.7e9 + 0.5
    distances = homtrim.read(storage([[0, 1, 2], [1.0000001, 0, 3], [2, 3, 0]]), distance_matrix=True)
    assert not any("large" in note for note in distances.notes)


def test_points_beyond_the_limit_on_edges_have_a_diagram():
    line = np.arange(9000.0).reshape(-1, 1)
    for components, loops in homtrim.diagram(line, 1), homtrim.ripser(line)["dgms"]:
        assert components.tolist() == [[0, 1]] * 8999 + [[0, np.inf]] and len(loops) == 0
    with pytest.raises(ValueError, match="4,950 edges"):
        homtrim.diagram(line[:100], 1, max_edges=1000)
