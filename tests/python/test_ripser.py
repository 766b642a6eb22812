"""The stand-ins for the names of ripser.py, against ripser.py itself."""

import inspect
import itertools
import pickle
import sys

import numpy as np
import persim
import pytest
import ripser as ripser_py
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


def assert_same_keys(ours, theirs):
    assert list(ours) == list(theirs)
    for found, expected in zip(ours["dgms"], theirs["dgms"], strict=True):
        np.testing.assert_allclose(found, expected, atol=1e-6)
    for key in list(theirs)[1:]:
        np.testing.assert_allclose(ours[key], theirs[key], atol=1e-6)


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
    assert_same_keys(ours, theirs)


def test_other_shapes_of_input():
    points = np.random.default_rng(1).integers(0, 9, size=(30, 2))
    assert_same(points, 0)
    assert_same(points, 1.0)
    assert "dperm2all" in homtrim.ripser(points) and homtrim.ripser(points).get("dperm2all").shape == (30, 30)
    assert_same(np.asfortranarray(points, dtype=np.float32), thresh=3)
    assert_same(scipy.sparse.csr_matrix(points.astype(float)))
    assert_same(np.zeros((1, 1)), distance_matrix=True, metric=None)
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


@pytest.mark.parametrize("name", ["ripser", "Rips", "lower_star_img", "correlation_to_distance"])
def test_the_arguments_have_the_same_names_order_and_defaults(name):
    def arguments(package):
        return [(it.name, it.kind, it.default) for it in inspect.signature(getattr(package, name)).parameters.values()]

    assert arguments(homtrim) == arguments(ripser_py)


def test_the_sixth_argument_may_still_be_a_metric():
    square = np.array([[0, 0], [1, 1], [2, 0], [1, -1]])
    for metric in ("chebyshev", lambda a, b: np.abs(a - b).max()):
        result = homtrim.ripser(square, 1, np.inf, 2, False, metric)
        assert result["dgms"][1].tolist() == [[1, 2]]
        assert result["cocycles"] == [[], []]
    assert len(homtrim.ripser(square, 1, np.inf, 2, False, True, "chebyshev")["cocycles"][1]) == 1
    with pytest.raises(TypeError, match="twice"):
        homtrim.ripser(square, 1, np.inf, 2, False, "cosine", "chebyshev")


@pytest.mark.parametrize(
    ("data", "keywords", "message"),
    [
        (np.ones((3, 2)), {"n_perm": 4}, "n_perm: expected a number of points from 1 to 3"),
        (np.ones((3, 2)), {"n_perm": -1}, "n_perm"),
        (scipy.sparse.eye(3), {"n_perm": 2, "distance_matrix": True}, "sparse"),
        ([[0, 1, np.nan], [1, 0, 1], [np.nan, 1, 0]], {"n_perm": 2, "distance_matrix": True}, r"entry \[0, 2\]"),
        (scipy.sparse.csr_matrix([[0, 1], [0, 0], [0, np.inf]]), {}, r"entry \[2, 1\]"),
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
def test_faulty_arguments_are_an_error(data, keywords, message):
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


@pytest.mark.parametrize("n_perm", [0, 1, 17, 50])
@pytest.mark.parametrize("metric", ["euclidean", "manhattan", "cosine", lambda a, b: np.abs(a - b).max()])
def test_a_subsample_of_points_agrees_in_every_key(metric, n_perm):
    points = np.random.default_rng(3).normal(size=(50, 4))
    assert_same_keys(*assert_same(points, metric=metric, n_perm=n_perm, tolerance=1e-6))


def test_a_subsample_of_a_matrix_breaks_ties_alike():
    matrix = squareform(np.random.default_rng(4).integers(1, 9, size=30 * 29 // 2))
    ours, theirs = assert_same(matrix, distance_matrix=True, n_perm=12)
    for key in ("idx_perm", "dperm2all", "r_cover", "num_edges"):
        np.testing.assert_array_equal(ours[key], theirs[key], strict=True)


def test_an_exception_of_a_metric_reaches_the_caller_of_a_subsample():
    def metric(a, b):
        return abs(a[0] - b[0]) if b[0] != 9 else {}["far"]

    with pytest.raises(KeyError, match="far"):
        homtrim.ripser(np.arange(10).reshape(-1, 1), metric=metric, n_perm=5)


@pytest.mark.parametrize("n_perm", [None, 20])
@pytest.mark.parametrize("metric", ["euclidean", "manhattan", "cosine"])
@pytest.mark.parametrize("layout", [np.asarray, scipy.sparse.csr_matrix, scipy.sparse.csr_array])
def test_wide_and_sparse_points_agree_in_every_key(layout, metric, n_perm):
    random = np.random.default_rng(6)
    points = random.normal(size=(50, 40)) * (random.random((50, 40)) < 0.5)
    ours = homtrim.ripser(layout(points), metric=metric, n_perm=n_perm)
    assert_same_keys(ours, ripser(points, metric=metric, n_perm=n_perm))


@pytest.mark.parametrize("metric", ["euclidean", "manhattan", "cosine"])
def test_sparse_points_are_not_made_dense(metric):
    class NeverDense(scipy.sparse.csr_matrix):
        def toarray(self, *arguments, **keywords):
            assert self.shape[1] < 1000
            return super().toarray(*arguments, **keywords)

    points = NeverDense(scipy.sparse.eye(3, 1000))
    with pytest.warns(homtrim.ReadingWarning, match="more columns"):
        deaths = homtrim.ripser(points, metric=metric)["dgms"][0][:, 1]
    distance = {"euclidean": np.sqrt(2), "manhattan": 2, "cosine": 1}[metric]
    np.testing.assert_allclose(deaths, [distance, distance, np.inf], rtol=1e-6)


@pytest.mark.parametrize("layout", [np.asarray, scipy.sparse.csr_matrix])
def test_wide_points_far_from_the_origin_keep_their_distances(layout):
    points = np.random.default_rng(7).normal(size=(45, 40))
    points[:30] += 1e7
    points[1] = points[0]
    expected = squareform(pdist(points))
    np.testing.assert_allclose(homtrim.ripser(layout(points))["dperm2all"], expected, rtol=1e-9)
    subsample = homtrim.ripser(layout(points), n_perm=9)
    np.testing.assert_allclose(subsample["dperm2all"], expected[subsample["idx_perm"]], rtol=1e-9)


def test_the_usual_metrics_need_no_scikit_learn(monkeypatch):
    points = np.random.default_rng(8).normal(size=(20, 3))
    monkeypatch.setitem(sys.modules, "sklearn.metrics", None)
    for metric in ("euclidean", "cosine", "cityblock", "chebyshev", "sqeuclidean"):
        expected = squareform(pdist(points, metric))
        np.testing.assert_allclose(homtrim.ripser(points, metric=metric)["dperm2all"], expected)
        subsample = homtrim.ripser(points, metric=metric, n_perm=5)
        np.testing.assert_allclose(subsample["dperm2all"], expected[subsample["idx_perm"]])
    with pytest.raises(ValueError, match="needs scikit-learn"):
        homtrim.ripser(points, metric="canberra")


@pytest.mark.parametrize("layout", [np.int16, np.float32, np.bool_, lambda it: it.astype(str), scipy.sparse.csr_matrix])
def test_a_function_gets_the_same_rows(layout):
    def rows_seen_by(function):
        seen = set()

        def metric(a, b):
            seen.add((type(a), a.dtype, a.shape))
            return (a != b).sum()

        function(layout(np.array([[0, 1], [1, 1], [1, 0]])), metric=metric)
        return seen

    assert rows_seen_by(homtrim.ripser) == rows_seen_by(ripser)


def test_a_function_gives_each_point_its_birth():
    points = np.random.default_rng(9).random((12, 2))
    assert_same(points, metric=lambda a, b: abs(a[0] - b[0]) + max(a[1], b[1]))


def test_the_threshold_may_be_an_array_without_axes():
    assert_same(np.random.default_rng(0).integers(0, 9, size=(30, 2)), thresh=np.array(2.5))


@pytest.mark.parametrize("thresh", [np.inf, 5, 0])
def test_edges_are_counted_alike(thresh):
    random = np.random.default_rng(10)
    matrix = squareform(random.choice([2, 4, 6, np.inf], size=66))
    for data in (matrix, matrix + np.eye(12), scipy.sparse.coo_matrix(matrix)):
        assert homtrim.ripser(data, 0, thresh, 2, True)["num_edges"] == ripser(data, 0, thresh, 2, True)["num_edges"]
    points = random.integers(0, 9, size=(40, 2))
    assert homtrim.ripser(points, 0, thresh)["num_edges"] == ripser(points, 0, thresh)["num_edges"]


def test_what_is_computed_on_demand_is_there_however_it_is_asked_for():
    def result():
        points = np.array([[0.0], [1.0], [3.0]])
        found = homtrim.ripser(points)
        points[:] = 0
        return found

    copies = [dict(result()), {**result()}, result().copy(), result() | {}, dict(result().items())]
    for copy in [*copies, pickle.loads(pickle.dumps(result()))]:
        assert copy["num_edges"] == 2
        assert copy["dperm2all"].tolist() == [[0, 1, 3], [1, 0, 2], [3, 2, 0]]
    assert result().pop("num_edges") == result().get("num_edges") == list(result().values())[2] == 2


def coboundary(cocycle, simplices, modulus):
    """The values of a cocycle's coboundary on these simplices. Its own simplices may have any orientation."""
    values = {}
    for *simplex, coefficient in cocycle.tolist():
        inversions = sum(a > b for a, b in itertools.combinations(simplex, 2))
        values[tuple(sorted(simplex))] = (-1) ** inversions * coefficient
    for simplex in simplices:
        facets = (simplex[:omitted] + simplex[omitted + 1 :] for omitted in range(len(simplex)))
        yield sum((-1) ** omitted * values.get(facet, 0) for omitted, facet in enumerate(facets)) % modulus


@pytest.mark.parametrize("coeff", [2, 3, 41])
@pytest.mark.parametrize("given_as", ["points", "subsample", "matrix", "sparse"])
def test_each_cocycle_starts_at_its_birth_and_is_closed_until_its_death(given_as, coeff):
    points = np.random.default_rng(coeff).normal(size=(22, 3))
    points /= np.linalg.norm(points, axis=1, keepdims=True)
    matrix = squareform(pdist(points)).astype(np.float32)
    keywords = {
        "points": {"X": points},
        "subsample": {"X": points, "n_perm": 18},
        "matrix": {"X": matrix, "distance_matrix": True, "thresh": 1.6},
        "sparse": {"X": scipy.sparse.csr_matrix(matrix), "distance_matrix": True},
    }[given_as]
    ours, _ = assert_same(keywords.pop("X"), 2, coeff=coeff, do_cocycles=True, tolerance=1e-6, **keywords)
    assert ours["cocycles"][0] == []

    def value(simplex):
        return max(matrix[a, b] for a, b in itertools.combinations(simplex, 2))

    for degree in (1, 2):
        assert len(ours["dgms"][degree]) > 0
        cofacets = {it: value(it) for it in itertools.combinations(sorted(ours["idx_perm"]), degree + 2)}
        for (birth, death), cocycle in zip(ours["dgms"][degree], ours["cocycles"][degree], strict=True):
            assert cocycle.dtype == np.int64
            assert value(cocycle[0, :-1]) == min(value(simplex) for simplex in cocycle[:, :-1]) == birth
            end = min(death, keywords.get("thresh", np.inf))
            assert not any(coboundary(cocycle, [it for it in cofacets if cofacets[it] < end], coeff))


def test_the_cocycle_of_a_single_loop_is_that_of_ripser():
    angles = np.linspace(0, 2 * np.pi, 30, endpoint=False) + np.random.default_rng(0).random(30) / 10
    matrix = squareform(pdist(np.column_stack([np.cos(angles), np.sin(angles)])))
    ours, theirs = assert_same(matrix, 1, 1.5, 41, True, True)
    assert sorted(ours["cocycles"][1][0].tolist()) == sorted(theirs["cocycles"][1][0].tolist())


def test_the_largest_prime_gives_a_cocycle_of_a_square():
    result = homtrim.ripser([[0, 0], [1, 0], [1, 1], [0, 1]], coeff=251, do_cocycles=True)
    # The last side opens the loop, and no triangle enters before the death to give another edge a value.
    assert [cocycle.tolist() for cocycle in result["cocycles"][1]] == [[[3, 2, 1]]]


def test_a_subsample_takes_no_point_twice():
    result = homtrim.ripser([[0], [0], [5], [5]], n_perm=3)
    assert result["idx_perm"].tolist() == [0, 2, 1]
    assert result["r_cover"] == 0


def test_rips_keeps_the_latest_result_and_plots_it(capsys):
    ours = homtrim.Rips(coeff=3, do_cocycles=True, verbose=False)
    theirs = ripser_py.Rips(coeff=3, do_cocycles=True, verbose=False)
    assert capsys.readouterr().out == ""
    assert {name: getattr(ours, name) for name in vars(theirs)} == vars(theirs)
    for count in (30, 40):
        points = np.random.default_rng(count).random((count, 2))
        np.testing.assert_allclose(ours.fit_transform(points)[1], theirs.fit_transform(points)[1], rtol=1e-6)
        for name in ("num_edges_", "dperm2all_", "idx_perm_", "r_cover_"):
            np.testing.assert_allclose(getattr(ours, name), getattr(theirs, name))
        assert len(ours.cocycles_[1]) == len(theirs.cocycles_[1])
    axes = Figure().subplots()
    ours.plot(ax=axes)
    assert [len(it.get_offsets()) for it in axes.collections] == [len(it) for it in theirs.dgms_]
    homtrim.Rips(maxdim=2)
    assert capsys.readouterr().out.startswith("Rips(maxdim=2, thresh=inf")


@pytest.mark.parametrize("shape", [(1, 1), (1, 9), (9, 1), (12, 17)])
def test_the_diagram_of_an_image_agrees_to_the_bit(shape):
    random = np.random.default_rng(11)
    for image in (random.normal(size=shape), random.integers(0, 5, size=shape, dtype=np.uint8)):
        assert sorted(homtrim.lower_star_img(image).tolist()) == sorted(ripser_py.lower_star_img(image).tolist())


def test_a_pixel_without_a_finite_value_never_enters():
    assert homtrim.lower_star_img([[1, np.nan, 2, np.inf, 3, 4]]).tolist() == [[1, np.inf], [2, np.inf], [3, np.inf]]
    assert homtrim.lower_star_img([[np.nan]]).shape == (0, 2)
    with pytest.raises(ValueError, match="one channel"):
        homtrim.lower_star_img(np.zeros((4, 4, 3)))


@pytest.mark.parametrize("package", [homtrim, ripser_py])
def test_correlations_become_distances_with_the_same_checks(package):
    series = np.random.default_rng(12).normal(size=(6, 20))
    expected = squareform(np.sqrt(2 * pdist(series, "correlation")))
    np.testing.assert_allclose(package.correlation_to_distance(np.corrcoef(series)), expected)
    for faulty in ([1, 0], [[1, 0]], [[1, 0.1], [0.2, 1]], [[1, -1.06], [-1.06, 1]], [[1, np.nan], [np.nan, 1]]):
        with pytest.raises(ValueError):
            package.correlation_to_distance(faulty)
    for doubtful in ([[1, -1.04], [-1.04, 1]], [[0.99, -1], [-1, 1]]):
        with pytest.warns(RuntimeWarning):
            assert package.correlation_to_distance(doubtful).tolist() == [[0, 2], [2, 0]]
    assert package.correlation_to_distance([[7, 3], [-3, 7]], check_input=False).tolist() == [[0, 0], [2, 0]]


def test_what_is_below_the_diagonal_does_not_matter():
    matrix = squareform(pdist(np.random.default_rng(0).random((30, 2))))
    expected = homtrim.ripser(matrix, distance_matrix=True)
    matrix[5, 2] = -1
    with pytest.warns(homtrim.ReadingWarning, match="upper triangle"):
        found = homtrim.ripser(matrix, distance_matrix=True)
    assert (found["num_edges"], found["dgms"][1].tolist()) == (expected["num_edges"], expected["dgms"][1].tolist())
    with pytest.warns(homtrim.ReadingWarning, match="reads whole rows"):
        homtrim.ripser(np.triu(matrix), distance_matrix=True, n_perm=10)


def test_a_callable_that_rounds_its_diagonal_up_is_no_error():
    points = np.array([[0.0], [0.0], [3.0]])
    with pytest.warns(UserWarning, match="born with their first edge"):
        found = homtrim.ripser(points, 0, metric=lambda a, b: 0.01 if a is b else abs(a - b)[0])
    assert found["dgms"][0].round(6).tolist() == [[0.01, 3], [0, np.inf]]


def test_wide_points_that_are_moved_to_the_origin_keep_their_distances():
    points = np.random.default_rng(0).normal(size=(60, 50)) + 1e6
    assert np.allclose(homtrim.ripser(points, 0)["dperm2all"], squareform(pdist(points)), rtol=1e-9)


def test_far_first_and_last_points_cost_the_others_no_digits():
    points = np.random.default_rng(0).random((50, 40))
    points[0] = points[-1] = 1e20
    assert np.allclose(homtrim.ripser(points, 0)["dperm2all"], squareform(pdist(points)), rtol=1e-9)


def test_an_argument_that_is_no_number_is_a_type_error():
    with pytest.raises(TypeError, match=r"^thresh: "):
        homtrim.ripser(np.eye(3, 2), thresh=None)
