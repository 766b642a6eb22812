"""`homtrim.ripser` against the function that it stands in for."""

import inspect

import numpy as np
import persim
import pytest
import scipy.sparse
from matplotlib.figure import Figure
from ripser import ripser
from scipy.spatial.distance import pdist, squareform

import homtrim

pytestmark = pytest.mark.filterwarnings("error::homtrim.ReadingWarning")


def assert_same(data, *arguments, tolerance=0.0, **keywords):
    ours, theirs = homtrim.ripser(data, *arguments, **keywords), ripser(data, *arguments, **keywords)
    assert len(ours["dgms"]) == len(theirs["dgms"])
    for found, expected in zip(ours["dgms"], theirs["dgms"], strict=True):
        assert (found.dtype, found.shape) == (expected.dtype, expected.shape)
        np.testing.assert_allclose(sorted(found.tolist()), sorted(expected.tolist()), rtol=tolerance)
    return ours, theirs


@pytest.mark.parametrize("seed", range(20))
def test_matrices_with_ties_agree_to_the_bit(seed):
    random = np.random.default_rng(seed)
    matrix = squareform(random.integers(0, 12, size=24 * 23 // 2) / 10)
    for thresh in (np.inf, 0.7, 0.3, 0):
        ours, theirs = assert_same(matrix, 2, thresh, [2, 3, 7][seed % 3], True)
        assert ours["num_edges"] == theirs["num_edges"]


@pytest.mark.parametrize("seed", range(20))
def test_sparse_matrices_with_births_and_stored_zeros(seed):
    random = np.random.default_rng(seed)
    births = random.integers(-2, 3, size=20) * (seed % 2)
    rows, columns = np.triu_indices(20, 1)
    kept = random.random(190) < 0.5
    rows, columns, every = rows[kept], columns[kept], np.arange(20)
    values = np.maximum(births[rows], births[columns]) + random.integers(0, 5, size=len(rows)) / 3
    matrix = scipy.sparse.coo_matrix((np.r_[values, births], (np.r_[rows, every], np.r_[columns, every])), (21, 21))
    for thresh in (np.inf, 1):
        assert_same(matrix, 2, thresh, distance_matrix=True)
        assert_same(matrix.tocsr(), 2, thresh, distance_matrix=True)


def test_a_dense_diagonal_has_the_births():
    matrix = squareform(np.random.default_rng(0).integers(3, 9, size=45)) + np.diag(np.arange(10) % 4)
    assert_same(matrix, 2, distance_matrix=True)


def test_rounding_on_the_diagonal_is_no_error():
    series = np.random.default_rng(0).normal(size=(20, 50))
    matrix = 1 - np.corrcoef(np.r_[series, 3 * series[:5]])
    assert matrix.diagonal().any()
    # With such a diagonal ripser.py loses the edges of value 0, so it gets the matrix that was meant.
    meant = matrix.clip(0) * (1 - np.eye(25))
    found, expected = homtrim.ripser(matrix, distance_matrix=True), ripser(meant, distance_matrix=True)
    assert sorted(found["dgms"][1].tolist()) == sorted(expected["dgms"][1].tolist())


def test_values_and_the_threshold_are_rounded_to_32_bits():
    above = 1 + 1e-9
    square = np.array([[0, 1, above, 1], [1, 0, 1, 2], [above, 1, 0, 1], [1, 2, 1, 0]])
    assert len(assert_same(square, distance_matrix=True)[0]["dgms"][1]) == 0
    assert len(assert_same(np.array([[0], [above], [5]]), thresh=1)[0]["dgms"][0]) == 3
    assert homtrim.ripser(np.array([[0], [above], [5]]), thresh=1)["num_edges"] == 1


@pytest.mark.parametrize(
    "metric", ["euclidean", "manhattan", "cosine", "chebyshev", "canberra", lambda a, b: np.abs(a - b).max()]
)
def test_points_agree_in_order_and_in_every_key(metric):
    points = np.random.default_rng(5).normal(size=(60, 3))
    ours, theirs = assert_same(points, maxdim=2, metric=metric, tolerance=1e-6)
    for key in theirs:
        for found, expected in (
            zip(ours[key], theirs[key], strict=True) if key == "dgms" else [(ours[key], theirs[key])]
        ):
            np.testing.assert_allclose(found, expected, atol=1e-6)


def test_other_shapes_of_input():
    points = np.random.default_rng(1).integers(0, 9, size=(30, 2))
    assert_same(points, 0)
    assert_same(points, 1.0)
    assert "dperm2all" in homtrim.ripser(points) and homtrim.ripser(points).get("dperm2all").shape == (30, 30)
    assert_same(np.asfortranarray(points, dtype=np.float32), thresh=3)
    assert_same(scipy.sparse.csr_matrix(points.astype(float)))
    assert_same(np.zeros((1, 1)), distance_matrix=True)
    matrix = squareform(pdist(points))
    found, expected = homtrim.ripser(matrix, metric="precomputed"), ripser(points)
    assert sorted(found["dgms"][1].tolist()) == sorted(expected["dgms"][1].tolist())


def test_only_the_upper_triangle_is_read_and_that_is_said():
    matrix = np.random.default_rng(2).random((15, 15)) * (1 - np.eye(15))
    with pytest.warns(homtrim.ReadingWarning, match="upper triangle"):
        assert_same(matrix, distance_matrix=True)
    with pytest.warns(homtrim.ReadingWarning, match="upper triangle"):
        assert_same(np.array([[0, 1, 3], [3, 0, 1], [1, 3, 0]]), distance_matrix=True)
    with pytest.warns(homtrim.ReadingWarning, match="below the diagonal"):
        assert_same(scipy.sparse.csr_matrix(matrix * (matrix < 0.5)), distance_matrix=True)


def test_persim_takes_the_result():
    points = np.random.default_rng(0).random((40, 2))
    ours, theirs = assert_same(points, tolerance=1e-6)
    axes = Figure().subplots()
    persim.plot_diagrams(ours["dgms"], ax=axes)
    assert [len(it.get_offsets()) for it in axes.collections] == [len(it) for it in theirs["dgms"]]
    assert persim.bottleneck(ours["dgms"][1], theirs["dgms"][1]) < 1e-6


def test_every_keyword_has_the_same_default():
    ours, theirs = (inspect.signature(it).parameters for it in (homtrim.ripser, ripser))
    assert {name: it.default for name, it in ours.items()} == {name: it.default for name, it in theirs.items()}


@pytest.mark.parametrize(
    ("data", "keywords", "message"),
    [
        (np.ones((3, 2)), {"do_cocycles": True}, "do_cocycles is not supported"),
        (np.ones((3, 2)), {"n_perm": 2}, "n_perm is not supported"),
        (np.ones((3, 2)), {"metric": "nearness"}, "nearness"),
        (np.ones((3, 2)), {"coeff": 4}, "coeff"),
        (np.ones((3, 2)), {"maxdim": -1}, "maxdim"),
        (np.ones((3, 2)), {"thresh": np.nan}, "thresh"),
        (np.ones((3, 2)), {"distance_matrix": True}, "square"),
        ([[0, 1], [2, 3], [np.nan, 0]], {}, r"entry \[2, 0\]"),
        ([[0, np.nan], [np.nan, 0]], {"distance_matrix": True}, r"entry \[0, 1\]"),
        ([[2, 1], [1, 0]], {"distance_matrix": True}, r"entry \[0, 1\]: the edge enters at 1, before its vertex at 2"),
    ],
)
def test_what_is_not_supported_is_an_error(data, keywords, message):
    with pytest.raises(ValueError, match=message):
        homtrim.ripser(data, **keywords)


def test_an_edge_well_before_its_vertex_gets_a_warning():
    # These are exact in 32 bits, and the edge 0–1 is early by less than a millionth of them.
    matrix = 8e6 + np.array([[4, 0, 8], [0, 0, 16], [8, 16, 0]])
    with pytest.warns(homtrim.ReadingWarning, match="by up to 4, which is large beside the spread of the values, 16"):
        homtrim.ripser(matrix, distance_matrix=True)
    slightly_early = [[1.0000001, 1, 2], [1, 0, 3], [2, 3, 0]]
    assert homtrim.ripser(slightly_early, distance_matrix=True)["num_edges"] == 3


@pytest.mark.parametrize(("offset", "scale"), [(8e6, 1), (0, 1e-10)])
def test_an_asymmetry_is_not_hidden_by_the_size_of_the_values(offset, scale):
    matrix = offset * (1 - np.eye(3)) + scale * np.array([[0, 1, 2], [5, 0, 3], [2, 3, 0]])
    with pytest.warns(homtrim.ReadingWarning, match="not symmetric"):
        homtrim.ripser(matrix, distance_matrix=True)
