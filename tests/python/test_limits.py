"""Inputs that claim to be huge are refused under a cap of 200 MB and one second of processor time."""

import gzip
import io
import os
import resource
import struct
import subprocess
import sys
import zipfile
import zlib

import numpy as np
import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the cap on memory")


def png(width, height):
    def chunk(kind, data):
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    header = struct.pack(">IIBBBBB", width, height, 8, 0, 0, 0, 0)
    return b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header) + chunk(b"IDAT", zlib.compress(bytes(10**7)))


def npy(shape):
    out = io.BytesIO()
    np.lib.format.write_array_header_1_0(out, {"descr": "<f8", "fortran_order": False, "shape": shape})
    return out.getvalue()


def npz(**members):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, value in members.items():
            with archive.open(f"{name}.npy", "w") as member:
                np.lib.format.write_array(member, np.asarray(value))
    return out.getvalue()


def laughs():
    entities = "".join(f'<!ENTITY e{level + 1} "{f"&e{level};" * 10}">' for level in range(9))
    return f'<!DOCTYPE graphml [<!ENTITY e0 "a">{entities}]><graphml><graph><node id="&e9;"/>'.encode()


def cloud(count):
    return "".join(f"{x} {y} {z}\n" for x, y, z in np.random.default_rng(1).random((count, 3))).encode()


MARKET = b"%%MatrixMarket matrix coordinate real general\n"
PLY = b"ply\nformat binary_little_endian 1.0\nelement vertex %d\nproperty float x\nproperty float y\n%bend_header\n"
START = b'{"version": 1, "kind": "flag", "vertices": '
CASES = {
    "index": (lambda: b"0 4000000000 1\n", "limit"),
    "JSON index": (lambda: START + b'[{}], "edges": [[0, 4000000000, 1]]}', "no vertex"),
    "nested lists": (lambda: b"[" * 10**7, "document"),
    "nested vertices": (lambda: START + b"[" * 10**7, "document"),
    "nested label": (lambda: START + b'[{"label": ' + b'{"a":' * 10**6, "a string or a number"),
    "nested unknown field": (lambda: START + b'[], "x": ' + b"[" * 10**7, "truncated"),
    "OFF vertices": (lambda: b"OFF\n1000000000 0 0\n0 0 0\n", "limit"),
    "OFF faces": (lambda: b"OFF\n1 1000000000 0\n0 0 0\n", "truncated"),
    "OFF dimension": (lambda: b"nOFF\n1000000000 1 0 0\n0 0 0\n", "dimension"),
    "Matrix Market size": (lambda: MARKET + b"1000000000 1000000000 1\n1 2 1\n", "limit"),
    "Matrix Market entries": (lambda: MARKET + b"20000000 20000000 4000000000\n1 2 1\n", "truncated"),
    "DIPHA": (lambda: struct.pack("<3q", 8067171840, 7, 10**9), "limit"),
    "DIPHA within the limit": (lambda: struct.pack("<3q", 8067171840, 7, 10**6), "truncated"),
    "NumPy": (lambda: npy((10**9, 10**9)), "truncated"),
    "PNG": (lambda: png(100_000, 100_000), "limit"),
    "PNG with few pixels but many edges": (lambda: png(4900, 4900), "limit"),
    "PGM": (lambda: b"P5 100000 100000 255\n", "limit"),
    "gzip": (lambda: gzip.compress(b"0 " * 5 * 10**6) * 100, "inflates"),
    "npz": (lambda: npz(format="coo", data=np.zeros(4 * 10**7)), "inflates"),
    "npz shape": (lambda: npz(format="coo", shape=[10**9, 10**9]), "limit"),
    "XML entities": (laughs, "not expanded"),
    "nested XML": (lambda: b"<graphml>" + b"<a>" * 10**7, "deeply"),
    "nested GML": (lambda: b"graph [" + b"a [" * 10**7, "deeply"),
    "nested tuple": (lambda: b'{"links": [], "nodes": [{"id": ' + b"[" * 10**6 + b"]" * 10**6 + b"}]}", "the id"),
    "Pajek vertices": (lambda: b"*Vertices 1000000000\n", "limit"),
    "Pajek matrix": (lambda: b"*Vertices 20000000\n*Matrix\n0 1\n", "truncated"),
    "PLY vertices": (lambda: PLY % (10**9, b""), "limit"),
    "PLY within the limit": (lambda: PLY % (2 * 10**7, b""), "truncated"),
    "PLY list": (lambda: PLY % (1, b"property list uint double a\n") + bytes(8) + b"\xff" * 4, "truncated"),
    "faces of a simplex": (lambda: " ".join(map(str, range(24))).encode() + b" : 1\n", "limit"),
    "subdivision": (lambda: b"a b c d e f g h i j k l : 2\na b : 0\nb c : 0\na c : 0\n", "limit"),
    "9,000 points": (lambda: cloud(9_000), "--threshold"),
    "100,000 points": (lambda: cloud(100_000), "--knn"),
}


def cap_memory():
    resource.setrlimit(resource.RLIMIT_AS, (200 * 10**6,) * 2)


def cap():
    cap_memory()
    resource.setrlimit(resource.RLIMIT_CPU, (1, 1))


@pytest.mark.parametrize("case", CASES)
def test_refusal_under_a_cap(case, tmp_path):
    make, cause = CASES[case]
    (tmp_path / "input").write_bytes(make())
    command = [os.environ["HOMTRIM"], "trim", tmp_path / "input"]
    result = subprocess.run(command, capture_output=True, text=True, preexec_fn=cap, check=False)
    assert (result.returncode, result.stdout) == (1, "") and cause in result.stderr, result.stderr


def test_too_many_simplices_are_found_before_they_are_listed(tmp_path):
    # Four groups of 100 vertices, joined across the groups, span 10⁸ tetrahedra, and trimming deletes no edge.
    edges = [f"{a} {b} 1\n" for b in range(400) for a in range(b) if a % 4 != b % 4]
    (tmp_path / "input").write_text("".join(edges))
    command = [os.environ["HOMTRIM"], "diagram", tmp_path / "input", "--witnesses"]
    result = subprocess.run(command, capture_output=True, text=True, preexec_fn=cap_memory, check=False)
    assert result.returncode == 1 and "more than 60,000,000 simplices" in result.stderr, result.stderr
