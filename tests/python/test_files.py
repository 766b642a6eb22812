"""Files as the Python libraries really write them go in, and Ripser and GUDHI load what comes out."""

import gzip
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
import trimesh
from PIL import Image
from ripser import ripser
from scipy.spatial.distance import pdist, squareform

POINTS = np.random.default_rng(1).normal(size=(9, 3))
MATRIX = squareform(pdist(POINTS))
NAMES = ["Köln", "São Paulo", "a,b", 'the "one"', "e", "f", "g", "h", "i"]
EDGES = [[a, b, float(MATRIX[a, b])] for a in range(9) for b in range(a + 1, 9)]
GRAPH = nx.from_numpy_array(MATRIX)
NAMED = nx.relabel_nodes(GRAPH, dict(enumerate(NAMES)))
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
    "networkx GraphML": lambda out: nx.write_graphml(NAMED, out),
    "networkx directed GraphML": lambda out: nx.write_graphml(nx.MultiDiGraph(NAMED), out, named_key_ids=True),
    "networkx GEXF": lambda out: nx.write_gexf(NAMED, out),
    "networkx GEXF 1.3": lambda out: nx.write_gexf(nx.MultiGraph(NAMED), out, version="1.3"),
    "networkx GML": lambda out: nx.write_gml(NAMED, out),
    "networkx directed GML": lambda out: nx.write_gml(nx.MultiDiGraph(NAMED), out),
    "networkx Pajek": lambda out: nx.write_pajek(GRAPH, out),
    "networkx directed Pajek": lambda out: nx.write_pajek(GRAPH.to_directed(), out),
    "gzip of GraphML": lambda out: out.write(gzip.compress("".join(nx.generate_graphml(NAMED)).encode())),
    "gzip in two members": lambda out: out.writelines(
        gzip.compress(TABLE[rows].to_csv(header=rows.start == 0).encode()) for rows in (slice(0, 9), slice(9, None))
    ),
    "savez": lambda out: np.savez(out, points=POINTS),
    "savez_compressed": lambda out: np.savez_compressed(out, MATRIX),
    "save_npz coo": lambda out: scipy.sparse.save_npz(out, scipy.sparse.coo_array(MATRIX)),
    "save_npz csr": lambda out: scipy.sparse.save_npz(out, scipy.sparse.csr_matrix(np.triu(MATRIX))),
    "save_npz csc": lambda out: scipy.sparse.save_npz(out, scipy.sparse.csc_array(MATRIX), compressed=False),
    "save_npz dia": lambda out: scipy.sparse.save_npz(out, scipy.sparse.dia_array(np.tril(MATRIX))),
    "save_npz bsr": lambda out: scipy.sparse.save_npz(out, scipy.sparse.bsr_array(MATRIX, blocksize=(3, 9))),
    "save longdouble": lambda out: np.save(out, MATRIX.astype(np.longdouble)),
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


@pytest.mark.parametrize("dtype", ["<f2", ">f4", "i1", "<i2", ">i4", "<i8", "u1", ">u2", "<u4", "<u8", "?", "g", ">g"])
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


@pytest.mark.parametrize("kind", ["obj", "off", "ply", "ply ascii", "stl", "stl_ascii"])
def test_meshes_of_trimesh_keep_their_triangles(kind, tmp_path):
    # Multiples of 1/64 survive 32 bits and any printing.
    torus = trimesh.creation.torus(2, 1, major_sections=7, minor_sections=5)
    torus = trimesh.Trimesh(np.round(torus.vertices * 64) / 64, torus.faces, vertex_colors=[9, 8, 7, 255])
    name, *encoding = kind.split()
    data = torus.export(file_type=name, **({"encoding": "ascii"} if encoding else {}))
    (tmp_path / "mesh").write_bytes(data if isinstance(data, bytes) else data.encode())
    found = document(tmp_path / "mesh")
    corners = [tuple(vertex["position"]) for vertex in found["vertices"]]
    assert len(corners) == 35
    assert {frozenset(corners[v] for v in face) for face in found["simplices"]} == {
        frozenset(map(tuple, triangle.tolist())) for triangle in torus.triangles
    }


def test_scipy_adds_repeats_and_keeps_explicit_zeros(tmp_path):
    matrix = scipy.sparse.coo_array(([1.0, 2.0, 0.0], ([0, 0, 1], [1, 1, 2])), shape=(4, 4))
    scipy.sparse.save_npz(tmp_path / "matrix.npz", matrix)
    assert document(tmp_path / "matrix.npz")["edges"] == [[0, 1, matrix.toarray()[0, 1]], [1, 2, 0]]
    scipy.sparse.save_npz(tmp_path / "empty.npz", scipy.sparse.csr_array((3, 3)))
    assert len(document(tmp_path / "empty.npz")["vertices"]) == 3


def diagram_of(tree):
    bars = tree.persistence(homology_coeff_field=2, persistence_dim_max=True)
    return sorted((degree, *bar) for degree, bar in bars if degree <= 2)


@pytest.mark.parametrize("seed", range(40))
def test_simplex_trees_keep_their_diagrams(seed, tmp_path):
    rng, tree = np.random.default_rng(seed), gudhi.SimplexTree()
    if seed % 4 == 0:
        tree = gudhi.AlphaComplex(points=rng.random((12, 3))).create_simplex_tree()
    elif seed % 4 == 1:
        tree = gudhi.RipsComplex(points=rng.random((7, 2)), max_edge_length=0.6).create_simplex_tree(seed % 3 + 1)
    else:
        for size in rng.integers(1, 5, 20):
            tree.insert(rng.choice(7, size, replace=False).tolist(), float(rng.integers(6) + size))
    (tmp_path / "tree").write_text("".join(f"{entry}\n" for entry in tree.get_filtration()))
    homtrim("trim", tmp_path / "tree", "-o", tmp_path / "trimmed.json")
    for name in ["tree", "trimmed.json"]:
        lines = homtrim("diagram", tmp_path / name).splitlines()
        assert sorted(tuple(map(float, line.split())) for line in lines) == diagram_of(tree)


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
    return diagram_of(tree)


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
