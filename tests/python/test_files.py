"""Files as the Python libraries really write them go in, and Ripser and GUDHI load what comes out."""

import json
import os
import subprocess

import gudhi
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io
import scipy.sparse
from PIL import Image
from ripser import ripser
from scipy.spatial.distance import pdist, squareform

POINTS = np.random.default_rng(1).normal(size=(9, 3))
MATRIX = squareform(pdist(POINTS))
NAMES = ["Köln", "São Paulo", "a,b", 'the "one"', "e", "f", "g", "h", "i"]
EDGES = [[a, b, float(MATRIX[a, b])] for a in range(9) for b in range(a + 1, 9)]
GRAPH = nx.from_numpy_array(MATRIX)
TABLE = pd.DataFrame(EDGES, columns=["source", "target", "weight"])
GERMAN = {"sep": ";", "decimal": ",", "encoding": "cp1252", "lineterminator": "\r\n"}


def homtrim(*arguments):
    result = subprocess.run([os.environ["HOMTRIM"], *map(str, arguments)], capture_output=True, text=True, check=False)
    assert result.returncode == 0, result.stderr
    return result.stdout


def document(path, *options):
    return json.loads(homtrim("convert", path, "-o", "-", "--to", "json", *options))


def with_numpy_weights():
    graph = nx.Graph()
    graph.add_weighted_edges_from((a, b, np.float64(value)) for a, b, value in EDGES)
    return graph


WRITERS = {
    "savetxt matrix": lambda out: np.savetxt(out, MATRIX),
    "savetxt points": lambda out: np.savetxt(out, POINTS, delimiter=",", header="x,y,z"),
    "savetxt triplets": lambda out: np.savetxt(out, np.array(EDGES)),
    "save matrix": lambda out: np.save(out, MATRIX),
    "save Fortran points": lambda out: np.save(out, np.asfortranarray(POINTS.astype(">f8"))),
    "save version 3": lambda out: np.lib.format.write_array(out, POINTS, version=(3, 0)),
    "pandas matrix": lambda out: pd.DataFrame(MATRIX).to_csv(out),
    "pandas matrix without index": lambda out: pd.DataFrame(MATRIX).to_csv(out, index=False),
    "pandas matrix without header": lambda out: pd.DataFrame(MATRIX, NAMES).to_csv(out, header=False),
    "pandas labelled": lambda out: pd.DataFrame(MATRIX, NAMES, NAMES).to_csv(out),
    "pandas named index": lambda out: pd.DataFrame(MATRIX, NAMES, NAMES).to_csv(out, index_label="town"),
    "pandas German": lambda out: pd.DataFrame(MATRIX, NAMES, NAMES).to_csv(out, **GERMAN),
    "pandas UTF-16": lambda out: pd.DataFrame(MATRIX, NAMES, NAMES).to_csv(out, sep="\t", encoding="utf-16"),
    "pandas points": lambda out: pd.DataFrame(POINTS).to_csv(out),
    "pandas points without index": lambda out: pd.DataFrame(POINTS).to_csv(out, index=False),
    "pandas named points": lambda out: pd.DataFrame(POINTS, columns=list("xyz")).assign(name=NAMES).to_csv(out),
    "pandas edges": lambda out: TABLE.to_csv(out),
    "pandas German edges": lambda out: TABLE.to_csv(out, index=False, **GERMAN),
    "pandas reordered edges": lambda out: TABLE[["weight", "target", "source"]].to_csv(out, index=False),
    "pandas unnamed edges": lambda out: pd.DataFrame(EDGES).to_csv(out),
    "pandas unnamed edges without index": lambda out: pd.DataFrame(EDGES).to_csv(out, index=False),
    "networkx edge list": lambda out: nx.write_edgelist(GRAPH, out),
    "networkx with commas": lambda out: nx.write_edgelist(GRAPH, out, delimiter=","),
    "networkx with NumPy weights": lambda out: nx.write_edgelist(with_numpy_weights(), out),
    "networkx weighted": lambda out: nx.write_weighted_edgelist(GRAPH, out),
    "networkx directed": lambda out: nx.write_weighted_edgelist(GRAPH.to_directed(), out),
    "networkx node-link": lambda out: out.write(json.dumps(nx.node_link_data(GRAPH)).encode()),
    "mmwrite sparse": lambda out: scipy.io.mmwrite(out, scipy.sparse.coo_array(MATRIX)),
    "mmwrite general": lambda out: scipy.io.mmwrite(out, scipy.sparse.coo_array(MATRIX), symmetry="general"),
    "mmwrite dense": lambda out: scipy.io.mmwrite(out, MATRIX),
    "mmwrite points": lambda out: scipy.io.mmwrite(out, POINTS),
    "GUDHI OFF": lambda out: gudhi.write_points_to_off_file(out, POINTS),
}


@pytest.mark.parametrize("writer", WRITERS)
def test_files_of_libraries_give_the_clean_filtration(writer, tmp_path):
    with open(tmp_path / "data", "wb") as out:
        WRITERS[writer](out)
    found = document(tmp_path / "data")
    assert len(found["vertices"]) == 9
    np.testing.assert_allclose(found["edges"], EDGES, rtol=1e-15)
    assert [vertex.get("label") for vertex in found["vertices"]] in (NAMES, [None] * 9)


@pytest.mark.parametrize("dtype", ["<f2", ">f4", "i1", "<i2", ">i4", "<i8", "u1", ">u2", "<u4", "<u8", "?"])
def test_arrays_of_every_real_type(dtype, tmp_path):
    volume = np.asfortranarray((np.arange(24).reshape(2, 3, 4) * 5 - 40).astype(dtype))
    np.save(tmp_path / "volume.npy", volume)
    found = document(tmp_path / "volume.npy")
    assert [vertex["value"] for vertex in found["vertices"]] == volume.astype(float).ravel().tolist()


@pytest.mark.parametrize("mode", ["1", "L", "P", "LA", "RGB", "RGBA", "I;16"])
def test_pictures_of_every_mode(mode, tmp_path):
    levels = np.arange(15).reshape(3, 5) * 7 % (2 if mode == "1" else 256) * (300 if mode == "I;16" else 1)
    image = Image.fromarray(levels.astype({"1": bool, "I;16": np.uint16}.get(mode, np.uint8))).convert(mode)
    for name in ["image.png", "image.pgm"][: 2 if mode in ("L", "I;16") else 1]:
        image.save(tmp_path / name)
        found = document(tmp_path / name)
        assert (found["grid"], [vertex["value"] for vertex in found["vertices"]]) == ([3, 5], levels.ravel().tolist())


def entries(path):
    """The vertex count and the (a, b, value) of an output, as a user's script would load it. Loops are births."""
    if path.suffix == ".json":
        found = json.loads(path.read_text())
        births = [(v, v, vertex["value"]) for v, vertex in enumerate(found["vertices"])]
        return len(births), births + found["edges"]
    if path.suffix == ".mtx":
        matrix = scipy.sparse.triu(scipy.io.mmread(path, spmatrix=False)).tocoo()
        return matrix.shape[0], list(zip(matrix.row, matrix.col, matrix.data, strict=True))
    rows = pd.read_csv(path).to_numpy() if path.suffix == ".csv" else np.loadtxt(path)
    return int(rows[:, :2].max()) + 1, [(int(a), int(b), value) for a, b, value in rows]


def by_gudhi(count, rows):
    tree, births = gudhi.SimplexTree(), {a: value for a, b, value in rows if a == b}
    for vertex in range(count):
        tree.insert([vertex], births.get(vertex, 0))
    for a, b, value in rows:
        tree.insert([a, b], value)
    tree.expansion(3)
    bars = tree.persistence(homology_coeff_field=2, persistence_dim_max=True)
    return sorted((degree, *bar) for degree, bar in bars if degree <= 2)


def by_ripser(count, rows):
    a, b, values = zip(*rows, strict=True)
    matrix = scipy.sparse.coo_matrix((values, (a, b)), shape=(count, count))
    diagrams = ripser(matrix, distance_matrix=True, maxdim=2)["dgms"]
    return sorted((degree, *bar) for degree, bars in enumerate(diagrams) for bar in bars.tolist() if bar[0] < bar[1])


@pytest.mark.parametrize("ending", ["txt", "csv", "mtx", "json"])
@pytest.mark.parametrize("seed", range(4))
def test_ripser_and_gudhi_give_the_diagrams_of_the_input(seed, ending, tmp_path):
    # Eighths survive Ripser's 32 bits. There are zeros, negative values, births, and isolated vertices at both ends.
    rng, count, shift = np.random.default_rng(seed), 24, -(seed % 2) * 3
    rows = [(v, v, shift - rng.integers(3) / 8) for v in range(count)]
    pairs = [(a, b) for a in range(1, count - 2) for b in range(a + 1, count - 2) if rng.random() < 0.6]
    rows += [(a, b, shift + rng.integers(40) / 8) for a, b in pairs]
    source, out = tmp_path / "in.txt", tmp_path / f"out.{ending}"
    source.write_text("".join(f"{a} {b} {value}\n" for a, b, value in rows))
    homtrim("trim", source, "-o", out)
    expected, trimmed = by_gudhi(count, rows), entries(out)
    assert len(trimmed[1]) < len(rows) and any(bar[0] == 2 for bar in expected)
    assert by_gudhi(*trimmed) == expected
    assert by_ripser(*trimmed) == expected

    (tmp_path / "bars").write_text(homtrim("diagram", out))
    read = gudhi.read_persistence_intervals_grouped_by_dimension(persistence_file=str(tmp_path / "bars"))
    assert sorted((degree, *bar) for degree, bars in read.items() for bar in bars) == expected
