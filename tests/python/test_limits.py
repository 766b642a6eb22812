"""Inputs that claim to be huge are refused under a cap of 200 MB and one second of processor time."""

import io
import os
import resource
import struct
import subprocess
import sys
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


def cloud(count):
    return "".join(f"{x} {y} {z}\n" for x, y, z in np.random.default_rng(1).random((count, 3))).encode()


MARKET = b"%%MatrixMarket matrix coordinate real general\n"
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
    "9,000 points": (lambda: cloud(9_000), "--threshold"),
    "100,000 points": (lambda: cloud(100_000), "--knn"),
}


def cap():
    resource.setrlimit(resource.RLIMIT_AS, (200 * 10**6,) * 2)
    resource.setrlimit(resource.RLIMIT_CPU, (1, 1))


@pytest.mark.parametrize("case", CASES)
def test_refusal_under_a_cap(case, tmp_path):
    make, cause = CASES[case]
    (tmp_path / "input").write_bytes(make())
    command = [os.environ["HOMTRIM"], "trim", tmp_path / "input"]
    result = subprocess.run(command, capture_output=True, text=True, preexec_fn=cap, check=False)
    assert (result.returncode, result.stdout) == (1, "") and cause in result.stderr, result.stderr
