"""What made each bar, and what a deletion would do, in the labels of the data."""

import math
from collections import Counter

import networkx as nx
import numpy as np
import pytest

import homtrim


@pytest.fixture
def towns():
    """A square at 1, with one diagonal at 2 and the other at 3. One label is the core's word for infinity."""
    graph = nx.Graph()
    nx.add_cycle(graph, ["a", "b", "inf", ("d", 1)], weight=1)
    graph.add_weighted_edges_from([("a", "inf", 2), ("b", ("d", 1), 3)])
    return graph


def test_the_loop_of_a_square_is_its_four_sides(towns):
    components, (loop,), voids = homtrim.witnesses(towns)
    assert loop["bar"] == [1, 1, 2]
    assert {frozenset(edge) for edge, _ in loop["cycle"]} == {
        frozenset((a, b)) for a, b, weight in towns.edges(data="weight") if weight == 1
    }
    assert loop["opens"] in dict(loop["cycle"])
    assert len(loop["closes"]) == 3 and {"a", "inf"} < set(loop["closes"])
    assert components[-1] == {"bar": [0, 0, math.inf], "opens": ("a",), "closes": None, "cycle": [(("a",), 1)]}
    assert voids == []


@pytest.mark.parametrize(("shape", "reading"), [((60, 6), {}), ((6, 6, 6), {"format": "grid"})])
def test_there_is_a_cycle_for_each_row_of_the_diagram(shape, reading):
    data = np.random.default_rng(0).uniform(-1, 1, size=shape)
    found = homtrim.witnesses(data, modulus=5, **reading)
    diagrams = homtrim.diagram(data, modulus=5, **reading)
    assert [[it["bar"][1:] for it in degree] for degree in found] == [bars.tolist() for bars in diagrams]
    assert found[1] and found[2]
    for witness in found[1] + found[2]:
        boundary = Counter()
        for simplex, coefficient in witness["cycle"]:
            for omitted in range(len(simplex)):
                boundary[simplex[:omitted] + simplex[omitted + 1 :]] += (-1) ** omitted * coefficient
        assert boundary and all(total % 5 == 0 for total in boundary.values())


def test_the_simplices_of_a_witness_of_points_enter_at_the_ends_of_its_bar():
    points = np.random.default_rng(1).integers(0, 9, size=(80, 3))
    matrix = np.abs(points[:, np.newaxis] - points).sum(axis=2)

    def value(simplex):
        return matrix[np.ix_(simplex, simplex)].max()

    loops = homtrim.witnesses(points, 1, metric="manhattan")[1]
    assert loops
    for loop in loops:
        _, birth, death = loop["bar"]
        assert value(loop["opens"]) == max(value(edge) for edge, _ in loop["cycle"]) == birth
        assert value(loop["closes"]) == death


def test_without_its_first_diagonal_the_square_lasts_longer(towns):
    change = {"removed": [[1, 1, 2]], "added": [[1, 1, 3]], "distances": [0, 1, 0]}
    assert homtrim.consequence(towns, ("inf", "a")) == {"generator": [0, 2], "labels": ["a", "inf"], **change}
    assert homtrim.consequence(towns, (0, 2), by_index=True)["labels"] == ["a", "inf"]
    assert homtrim.inspect(towns, ("inf", "a"), consequence=True)["consequence"] == change


def test_without_a_corner_the_square_has_no_loop(towns):
    found = homtrim.consequence(towns, vertex=("d", 1), dim=1)
    assert found["labels"] == [("d", 1)]
    assert found["removed"] == [[0, 0, 1], [1, 1, 2]]
    assert found["added"] == []
    assert len(homtrim.consequence(towns, vertex="a", dim=20)["distances"]) == 21


def test_a_consequence_needs_something_that_can_be_deleted(towns):
    with pytest.raises(ValueError, match="say what to delete"):
        homtrim.consequence(towns)
    with pytest.raises(ValueError, match="no vertex has the label 'z'"):
        homtrim.consequence(towns, ("a", "z"))
