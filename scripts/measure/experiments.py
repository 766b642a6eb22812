"""The paper's experiments on our reading of its families. In each cell the paper's figure follows ours, in brackets."""

import argparse
import itertools
import json
import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path
from statistics import mean

import numpy as np
from numpy.typing import NDArray

from . import budget, paper, programs
from .programs import Diagrams
from .tables import figure, head, row

PATIENCE = 60
DENSITY_FLAG = {"block-clique": "--block-size", "geom-knn": "--knn", "sparse-matrix": "--degree"}

# The paper lists only case counts and mean edge counts. These densities and sizes are the ones that give them.
DENSITIES = {"block-clique": [16, 24, 32], "geom-knn": [24, 32], "sparse-matrix": [24, 32]}
SIZES = {2: [5_000, 10_000], 3: [5_000]}


def generate(folder: Path, family: str, vertices: int, density: int, seed: int) -> Path:
    path = folder / "graph.txt"
    programs.homtrim(
        "generate", family, "--vertices", vertices, DENSITY_FLAG[family], density, "--seed", seed, "-o", path
    )
    return path


def edge_counts(counts: Iterable[float]) -> str:
    return " → ".join(f"{round(count):,}" for count in counts)


def pipelines(source: Path, dim: int) -> tuple[list[float], list[Diagrams | None]]:
    """The three edge counts and two trimming times, and Ripser's results after domination and after homology."""
    runs = [programs.trim(source, dim, method) for method in ("domination", "homology")]
    diagrams = [programs.ripser(run.path, dim, PATIENCE) for run in runs]
    programs.require_agreement(source.stem, diagrams)
    return [source.read_bytes().count(b"\n"), *(run.edges for run in runs), *(run.seconds for run in runs)], diagrams


def ripser_seconds(result: Diagrams | None) -> float:
    return result.seconds if result else float("nan")


def value_added(folder: Path) -> None:
    head(
        "Value added over domination",
        "Family",
        "p",
        "Cases",
        "m → domination → homology",
        "Extra %",
        "Ripser speed-up",
        "Total time, domination ÷ homology",
    )
    for (family, dim), (*counts, extra, speed_up, total) in paper.VALUE_ADDED.items():
        cases = []
        for vertices, density, seed in itertools.product(SIZES[dim], DENSITIES[family], (1, 2, 3)):
            (m, dominated, left, first, second), diagrams = pipelines(
                generate(folder, family, vertices, density, seed), dim
            )
            before, after = map(ripser_seconds, diagrams)
            cases.append(
                [m, dominated, left, 100 * (dominated - left) / m, before / after, (first + before) / (second + after)]
            )
        ours = np.mean(cases, axis=0)
        sizes = f"{edge_counts(ours[:3])} ({edge_counts(counts)})"
        row(
            family,
            dim,
            len(cases),
            sizes,
            f"{ours[3]:.1f} ({extra})",
            f"{ours[4]:.2f} ({speed_up})",
            f"{ours[5]:.2f} ({total:.2f})",
        )


def sparsity(folder: Path) -> None:
    head(
        "Sparsity envelope, p = 2, 10,000 vertices",
        "Family",
        "Degree",
        "m → domination → homology",
        "Extra %",
        "Seconds, Ripser alone / after trimming",
    )
    for (family, degree), (seeds, *counts, extra, times) in paper.SPARSITY.items():
        cases = []
        for seed in range(1, seeds + 1):
            source = generate(folder, family, 10_000, degree, seed)
            (m, dominated, left, _, trimming), (_, after) = pipelines(source, 2)
            alone = programs.ripser(source, 2, PATIENCE)
            programs.require_agreement(family, [alone, after])
            cases.append(
                [
                    m,
                    dominated,
                    left,
                    100 * (dominated - left) / m,
                    ripser_seconds(alone),
                    trimming + ripser_seconds(after),
                ]
            )
        ours = np.mean(cases, axis=0)
        measured = " / ".join("timeout" if np.isnan(value) else figure(value) for value in ours[4:])
        row(
            family,
            degree,
            f"{edge_counts(ours[:3])} ({edge_counts(counts)})",
            f"{ours[3]:.1f} ({extra})",
            f"{measured} ({times})",
        )


def high_degree(folder: Path) -> None:
    head("High degree", "Family", "Vertices", "Block size or degree", "m", "Left at p = 5, 6, 7", "Removed at p = 7, %")
    for (family, vertices, density), (m, left, removed) in paper.HIGH_DEGREE.items():
        source = generate(folder, family, vertices, density, 1)
        reports = [programs.report(source, "--dim", dim) for dim in (5, 6, 7)]
        count, lefts = reports[0]["candidates"], " / ".join(f"{it['candidates'] - it['deleted']:,}" for it in reports)
        row(
            family,
            vertices,
            density,
            f"{count:,} ({m:,})",
            f"{lefts} ({left:,})",
            f"{100 * reports[2]['deleted'] / count:.1f} ({removed})",
        )


def rounds(folder: Path) -> None:
    head(
        "Rounds, p = 2, ε = 0.05",
        "Family",
        "m",
        "Deleted",
        "Rounds",
        "Round bound",
        "Additive bound",
        "One colouring pass: deleted, bound",
    )
    fields = {"candidates": ",", "deleted": ",", "rounds": "", "error_bound": ".2f", "additive_bound": ".2f"}
    for (family, density), sizes in paper.ROUNDS.items():
        for vertices, theirs in zip((60, 120, 240, 480), sizes, strict=True):
            source = generate(folder, family, vertices, density, 1)
            ours, single = (
                programs.report(source, "--epsilon", 0.05, "--schedule", it) for it in ("rounds", "colouring")
            )
            cells = [
                f"{ours[field]:{form}} ({value:{form}})"
                for (field, form), value in zip(fields.items(), theirs, strict=True)
            ]
            known = " ({:,}, {})".format(*paper.COLOURING[family]) if vertices == 480 else ""
            row(family, *cells, f"{single['deleted']:,}, {single['error_bound']:.2f}{known}")


def nearest_centroid(features: NDArray[np.float64], labels: NDArray[np.int64]) -> int:
    """Leave-one-out, with each feature scaled by its deviation over the other graphs."""
    correct = 0
    for held_out, label in enumerate(labels):
        others, known = np.delete(features, held_out, axis=0), np.delete(labels, held_out)
        centroids = np.array([others[known == family].mean(axis=0) for family in np.unique(labels)])
        distances = np.linalg.norm((centroids - features[held_out]) / others.std(axis=0), axis=1)
        correct += int(np.argmin(distances) == label)
    return correct


def slack(folder: Path) -> None:
    fields = [
        "regular_fraction",
        "median_margin",
        "margin_90",
        "finite_forward_fraction",
        "degree_one_blocked_fraction",
    ]
    head(
        "RSD summaries, mean ± deviation over 20 graphs",
        "Family",
        "Edges",
        "Regular",
        "Median margin",
        "90% margin",
        "Finite R",
        "H₁-blocked R",
    )
    graphs = []
    for family, (edges, *theirs) in paper.SUMMARIES.items():
        reports = []
        for seed in range(1, 21):
            programs.homtrim("generate", family, "--seed", seed, "-o", folder / "graph.json")
            reports.append(json.loads(programs.homtrim("slack", folder / "graph.json", "--json")))
        ours = np.array([[report["summary"][field] for field in fields] for report in reports])
        cells = [
            f"{column.mean():.3f} ± {column.std(ddof=1):.3f} ({value:.3f})"
            for column, value in zip(ours.T, theirs, strict=True)
        ]
        row(family, f"{mean(report['regular'] + report['critical'] for report in reports):.1f} ({edges})", *cells)
        graphs.append(ours)
    head("Nearest centroid, leaving one out", "Features", "Correct of 60")
    for name, (columns, correct) in paper.CLASSIFICATION.items():
        row(name, f"{nearest_centroid(np.vstack(graphs)[:, columns], np.repeat(np.arange(3), 20))} ({correct})")


TABLES: dict[str, Callable[[Path], None]] = {
    "value-added": value_added,
    "sparsity": sparsity,
    "high-degree": high_degree,
    "rounds": rounds,
    "slack": slack,
    "budget": budget.table,
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="scripts/experiments", description=__doc__)
    parser.add_argument("--only", nargs="+", choices=list(TABLES), default=list(TABLES), help="the tables to make")
    with tempfile.TemporaryDirectory() as scratch:
        for table in parser.parse_args().only:
            TABLES[table](Path(scratch))
