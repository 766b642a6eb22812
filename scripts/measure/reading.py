"""Time and peak memory of reading each format, at a usual size and at ten times that."""

import argparse
import itertools
import json
import os
import resource
import statistics
import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path

import numpy as np
import numpy.typing as npt

from measure import tables
from measure.programs import with_peak_memory

Array = npt.NDArray[np.float64]
SIZE = 200_000


def noise(*shape: int) -> Array:
    return np.random.default_rng(1).random(shape)


def edges(size: int) -> list[tuple[int, int, float]]:
    """Ten edges from each vertex, in random order."""
    order, values = np.random.default_rng(1).permutation(size).tolist(), noise(size).tolist()
    return [(at // 10, at // 10 + 1 + at % 10 * 7, value) for at, value in zip(order, values, strict=True)]


def matrix(size: int) -> Array:
    upper = np.triu(noise(*[round((2 * size) ** 0.5)] * 2), 1)
    return upper + upper.T


def lines(rows: Iterable[Iterable[object]], separator: str = " ") -> bytes:
    return "".join(separator.join(map(str, row)) + "\n" for row in rows).encode()


def document(size: int) -> bytes:
    vertices: list[dict[str, str]] = [{}] * (size // 10 + 70)
    return json.dumps({"version": 1, "kind": "flag", "vertices": vertices, "edges": edges(size)}).encode()


def image(size: int) -> bytes:
    side = round((size / 3) ** 0.5)
    return f"P5 {side} {side} 255\n".encode() + (255 * noise(side, side)).astype(np.uint8).tobytes()


def lattice(size: int) -> bytes:
    """Points in sorted order, with ties and repeats: the worst case for a kd-tree."""
    side = round((size / 12) ** 0.5)
    return b"x y\n" + lines(point for point in itertools.product(range(side), repeat=2) for _ in range(2))


# Each makes about `size` edges, given the options beside it.
INPUTS: dict[str, tuple[Callable[[int], bytes], str]] = {
    "Triplets": (lambda size: lines(edges(size)), ""),
    "Labelled CSV": (lambda size: lines(((f"v{a}", f"v{b}", value) for a, b, value in edges(size)), ","), ""),
    "Labelled star": (lambda size: lines(("hub", f"v{leaf}", 1) for leaf in range(size)), ""),
    "JSON": (document, ""),
    "Square matrix": (lambda size: lines(matrix(size).tolist()), ""),
    "Lower triangle": (lambda size: lines(row[:at] for at, row in enumerate(matrix(size).tolist())), ""),
    "Points in 3D": (lambda size: lines(noise(size // 6, 3).tolist()), "--knn 10"),
    "Doubled lattice": (lattice, "--knn 10"),
    "PGM image": (image, ""),
}


def measure(path: Path, options: str, repeats: int) -> tuple[float, int]:
    """Median processor seconds and peak bytes of reading a file and writing it out again."""
    seconds, peak = [], 0
    for _ in range(repeats):
        before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
        _, peak = with_peak_memory([os.environ["HOMTRIM"], "convert", path, "-o", os.devnull, *options.split()])
        seconds.append(sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before)
    return statistics.median(seconds), peak


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=3)
    repeats = parser.parse_args().repeats
    title = f"Reading and writing about {SIZE:,} edges, and ten times as many"
    tables.head(title, "Input", "Seconds", "At 10×", "Ratio", "Peak MB", "At 10×", "Ratio")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "input"
        for name, (make, options) in INPUTS.items():
            results = []
            for size in SIZE, 10 * SIZE:
                path.write_bytes(make(size))
                results.append(measure(path, options, repeats))
            (time, peak), (long, high) = results
            times = [tables.figure(time), tables.figure(long), f"{long / time:.1f}"]
            label = f"{name}, `{options}`" if options else name
            tables.row(label, *times, round(peak / 1e6), round(high / 1e6), f"{high / peak:.1f}")


if __name__ == "__main__":
    main()
