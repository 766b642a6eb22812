"""Our chained bound against the paper's sum and the measured distance, and what a budget leaves."""

from pathlib import Path
from typing import Any

from . import programs
from .tables import head, row

REPEATS = 3

# What `homtrim generate` is given, and ε.
INPUTS: dict[str, tuple[list[programs.Argument], float]] = {
    "torus, 300 points": (["torus", "--vertices", 300, "--threshold", 3], 0.2),
    "sphere, 200 points": (["sphere", "--vertices", 200], 0.15),
    "noisy circle, 200 points": (["circle", "--vertices", 200, "--noise", 0.1], 0.1),
    "geom-knn, 10,000 points": (["geom-knn", "--vertices", 10_000], 0.01),
    "block-clique, 2,000 vertices": (["block-clique", "--vertices", 2_000, "--block-size", 16], 0.05),
}


def left(report: dict[str, Any]) -> int:
    return int(report["candidates"] - report["deleted"])


def least_seconds(source: Path, *options: programs.Argument) -> float:
    return min(float(programs.report(source, *options)["trim_seconds"]) for _ in range(REPEATS))


def table(folder: Path) -> None:
    head(
        "The chained bound and the budget, p = 2; bounds and distances in units of ε",
        "Input",
        "ε",
        "Edges",
        "Left, exact",
        "Left at ε",
        "Sum",
        "Chained",
        "Measured",
        "Left with budget ε",
        "Measured",
        "Time, budget ÷ exact",
    )
    source = folder / "graph.txt"
    for name, (family, epsilon) in INPUTS.items():
        programs.homtrim("generate", *family, "--seed", 1, "-o", source)
        exact = programs.report(source)
        each, total = (programs.report(source, flag, epsilon, "--verify") for flag in ("--epsilon", "--budget"))
        row(
            name,
            epsilon,
            exact["candidates"],
            left(exact),
            left(each),
            f"{each['additive_bound'] / epsilon:,.0f}",
            f"{each['chained_bound'] / epsilon:.1f}",
            f"{max(each['distances']) / epsilon:.2f}",
            left(total),
            f"{max(total['distances']) / epsilon:.2f}",
            f"{least_seconds(source, '--budget', epsilon) / least_seconds(source):.1f}",
        )
