"""Link barcodes, whole diagrams and trimming bounds against GUDHI, on random filtrations of both kinds."""

import itertools
import json
import math
import os
import random
import subprocess

import gudhi
import gudhi_reference as reference
import numpy as np
import pytest


def homtrim(document, *arguments):
    command = [os.environ["HOMTRIM"], arguments[0], "-", *map(str, arguments[1:])]
    return subprocess.run(command, input=json.dumps(document), capture_output=True, text=True, check=True).stdout


def draw(seed):
    """A document, p and a modulus. Values are eighths, often tied and often negative."""
    rng = random.Random(seed)
    spread = rng.choice([2, 6, 400])

    def value():
        return rng.randint(-spread, spread) / 8

    if seed % 2:
        count, density = rng.choice([(8, 0.9), (14, 0.7), (24, 0.9), (45, 0.3)])
        edges = [[a, b, value()] for a, b in itertools.combinations(range(count), 2) if rng.random() < density]
        least = min(edge[2] for edge in edges)
        vertices = [{"value": least - rng.randint(0, 2)} if seed % 4 == 1 else {} for _ in range(count)]
        document = {"kind": "flag", "vertices": vertices, "edges": edges}
    else:
        count, size = rng.choice([(7, 3), (9, 4), (12, 3), (10, 5)])
        simplices = [rng.sample(range(count), rng.randint(size - 1, size)) for _ in range(rng.randint(4, 40))]
        document = {
            "kind": "lower-star",
            "vertices": [{"value": value()} for _ in range(count)],
            "simplices": simplices,
        }
    return {"version": 1, **document}, rng.choice([1, 2, 2, 3]), rng.choice([2, 3])


@pytest.mark.parametrize("seed", range(60))
def test_link_barcodes_costs_and_slack(seed):
    document, dim, modulus = draw(seed)
    filtration, tau = reference.load(document), seed % 3 / 8
    options = ["--json", "--dim", dim, "--modulus", modulus, "--tau", tau]
    generators = filtration.candidates()
    reports = json.loads(homtrim(document, "inspect", "--all", *options))
    other = (0,) if document["kind"] == "flag" else tuple(sorted(document["simplices"][0][:2]))
    reports.append(
        json.loads(homtrim(document, "inspect", "--vertex" if len(other) == 1 else "--edge", *other, *options))
    )
    for generator, report in zip([*generators, other], reports, strict=True):
        expected = reference.plain(reference.inspect(filtration, generator, dim, modulus, tau))
        if report["slack"] and expected["slack"]:
            report["slack"] = {key: report["slack"][key] for key in expected["slack"]}
        assert {key: report[key] for key in expected} == expected


@pytest.mark.parametrize("seed", range(60))
def test_whole_diagrams(seed):
    document, dim, modulus = draw(seed)
    expected = reference.plain(reference.load(document).diagram(dim, modulus))
    for path in ([], ["--no-trim"]):
        assert json.loads(homtrim(document, "diagram", "--json", "--dim", dim, "--modulus", modulus, *path)) == expected


@pytest.mark.parametrize("seed", range(60))
def test_trimming_stays_within_its_bound(seed, tmp_path):
    document, dim, modulus = draw(seed)
    schedule, epsilon = ["sequential", "colouring", "rounds"][seed % 3], [0, 0, 0.125, 0.25, 8][seed % 5]
    options = ["--dim", dim, "--modulus", modulus, "--schedule", schedule, "--epsilon", epsilon]
    homtrim(document, "trim", "-o", tmp_path / "out.json", "--report", tmp_path / "report.json", *options)
    trimmed, report = (json.loads((tmp_path / name).read_text()) for name in ("out.json", "report.json"))
    before, after = (reference.load(it).diagram(dim, modulus) for it in (document, trimmed))
    assert epsilon > 0 or (before == after and report["error_bound"] == 0)
    for degree in range(dim + 1):
        first, second = (
            np.array([bar[1:] for bar in bars if bar[0] == degree]).reshape(-1, 2) for bars in (before, after)
        )
        assert gudhi.bottleneck_distance(first, second, 0) <= report["chained_bound"]
    assert report["chained_bound"] <= report["error_bound"] < math.inf


@pytest.mark.parametrize("seed", range(40))
def test_the_measured_distance_is_gudhis_near_ties(seed, tmp_path):
    """Signals and images whose values are a few units in the last place apart, trimmed within a budget."""
    rng = np.random.default_rng(seed)
    shape = [(1, 12), (1, 300), (4, 5), (3, 60)][seed % 4]
    values = rng.integers(0, 6, shape) / 5 + rng.integers(0, 3, shape) * 2.0**-53
    np.savetxt(tmp_path / "grid.txt", values, fmt="%.17g")
    command = [os.environ["HOMTRIM"], "convert", tmp_path / "grid.txt", "--format", "grid", "-o", "-", "--to", "json"]
    document = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
    budget = [1e-9, 0.2, 0.4, 0.7, 1][seed % 5]
    homtrim(
        document,
        "trim",
        "--budget",
        budget,
        "--verify",
        "-o",
        tmp_path / "out.json",
        "--report",
        tmp_path / "report.json",
    )
    trimmed, report = (json.loads((tmp_path / name).read_text()) for name in ("out.json", "report.json"))
    before, after = (reference.load(it).diagram(1, 2) for it in (document, trimmed))
    for degree in (0, 1):
        first, second = (
            np.array([bar[1:] for bar in bars if bar[0] == degree]).reshape(-1, 2) for bars in (before, after)
        )
        # GUDHI rounds a point's projection to the diagonal, which costs it up to a last place of values near 1.
        assert report["distances"][degree] == pytest.approx(gudhi.bottleneck_distance(first, second, 0), abs=2.0**-52)
