"""The route to a diagram against Ripser, giotto-ph and RedZeD, and trimming against GUDHI, in turns within one run."""

import argparse
import os
import shutil
import tempfile
from collections.abc import Sequence
from pathlib import Path
from statistics import geometric_mean

from . import calls, clouds, inputs, package, programs, route
from .programs import Argument, Diagrams, Trimmed
from .tables import figure, head, row


def seconds(runs: Sequence[Trimmed]) -> float:
    """The least time, because homtrim reports trimming by the clock, which also counts other processes."""
    return min(run.seconds for run in runs)


def against_gudhi(sources: list[Path], dim: int, repeats: int) -> dict[Path, list[list[Trimmed]]]:
    """Prints the table, and returns for each input the runs of homtrim, of one GUDHI pass and of ten."""
    columns = ["GUDHI, 1 pass", "GUDHI, 10 passes", "homtrim"]
    head(f"Edges left · seconds · peak MB, p = {dim}", "Input", "Edges", *columns, "Time ÷ 1 pass", "Bytes an edge")
    results = {}
    for source in sources:
        turns = [(programs.collapse(source, 1), programs.trim(source, dim)) for _ in range(repeats)]
        once, ours = [turn[0] for turn in turns], [turn[1] for turn in turns]
        tenfold, loaded = [programs.collapse(source, 10)], programs.collapse(source, 0)
        cells = [
            f"{runs[0].edges:,} · {figure(seconds(runs))} · {(runs[0].peak_bytes - base) / 1e6:.0f}"
            for runs, base in [(once, loaded.peak_bytes), (tenfold, loaded.peak_bytes), (ours, 0)]
        ]
        row(
            source.stem,
            loaded.edges,
            *cells,
            f"{seconds(ours) / seconds(once):.2f}",
            ours[0].peak_bytes // loaded.edges,
        )
        results[source] = [ours, once, tenfold]
    ratios = [seconds(ours) / seconds(once) for ours, once, _ in results.values()]
    print(f"\nGeometric mean of the time ratios: {geometric_mean(ratios):.2f}.")
    return results


def ripser_in_turn(paths: list[Path], dim: int, repeats: int, patience: float) -> list[list[Diagrams | None]]:
    found: list[list[Diagrams | None]] = [[] for _ in paths]
    for _ in range(repeats):
        for path, earlier in zip(paths, found, strict=True):
            # A long run is precise enough the first time.
            if all(result and result.seconds < 2 for result in earlier):
                earlier.append(programs.ripser(path, dim, patience))
    return found


def with_ripser(results: dict[Path, list[list[Trimmed]]], dim: int, repeats: int, patience: float) -> None:
    columns = ["Ripser alone", "after 1 pass", "after 10 passes", "after homtrim", "Diagrams"]
    head(f"Seconds to the diagrams, preprocessing included, p = {dim}", "Input", *columns)
    for source, (ours, once, tenfold) in results.items():
        routes = [(source, 0.0), *((runs[0].path, seconds(runs)) for runs in (once, tenfold, ours))]
        try:
            found = ripser_in_turn([path for path, _ in routes], dim, repeats, patience)
        except programs.IndexOverflowError:
            row(source.stem, *["–"] * len(routes), "Ripser's indices overflow")
            continue
        cells = [
            figure(before + min(run.seconds for run in runs if run)) if runs[0] else f"over {patience:g}"
            for (_, before), runs in zip(routes, found, strict=True)
        ]
        compared = programs.require_agreement(source.stem, [runs[0] for runs in found]) and found[-1][0]
        row(source.stem, *cells, "equal" if compared else "not compared")


def ratio(name: str, first: Sequence[Argument], second: Sequence[Argument], repeats: int) -> None:
    """Times two runs of `homtrim trim`, each given as its file and options."""
    turns = [
        [programs.report(Path(str(run[0])), *run[1:])["trim_seconds"] for run in (first, second)]
        for _ in range(repeats)
    ]
    top, bottom = (min(times) for times in zip(*turns, strict=True))
    row(name, figure(top), figure(bottom), f"{top / bottom:.2f}")


def further(folder: Path, repeats: int) -> None:
    source = {name: inputs.write(folder / f"{name}.txt", make()) for name, make in inputs.SPARSE.items()}
    large = inputs.write(folder / "large.txt", inputs.nearest(100_000, 24))
    head("Other settings", "Comparison", "Seconds", "Against", "Ratio")
    for name, path in source.items():
        ratio(f"{name}: ε = 0.05 against 0", [path, "--epsilon", 0.05], [path], repeats)
    ratio("block10: p = 7 against 2", [source["block10"], "--dim", 7], [source["block10"]], repeats)
    ratio("knn24: 100,000 points against 10,000", [large], [source["knn24"]], repeats)
    rounds: list[Argument] = [source["knn48"], "--schedule", "rounds", "--threads"]
    ratio("knn48, rounds: one thread against two", [*rounds, 1], [*rounds, 2], repeats)
    ratio("knn48: rounds on two threads against sequential", [*rounds, 2], [source["knn48"]], repeats)

    head("Single figures", "What", "Figure")
    logs = []
    for threads in (1, 2):
        report = programs.report(source["knn48"], *rounds[1:], threads, "--log", folder / "log")
        logs.append((folder / "log").read_text())
    if logs[0] != logs[1]:
        raise SystemExit("The rounds differ between one thread and two.")
    after = programs.ripser(source["knn48"].with_suffix(".out"), 2, 60)
    row(
        "knn48: rounds on two threads plus Ripser, seconds",
        figure(report["trim_seconds"] + after.seconds) if after else "over 60",
    )
    edges = large.read_bytes().count(b"\n")
    row(f"knn24 with {edges:,} edges: peak bytes an edge", programs.trim(large, 2).peak_bytes // edges)
    row("homtrim --version: peak MB", f"{programs.with_peak_memory([os.environ['HOMTRIM'], '--version'])[1] / 1e6:.1f}")
    image = inputs.write_image(folder / "image.pgm", 512)
    row(
        "512×512 image: trimming, seconds",
        figure(min(programs.report(image)["trim_seconds"] for _ in range(repeats))),
    )


def growth(folder: Path, repeats: int) -> None:
    """Whole commands at two sizes each, where a change of method could make time or memory jump."""

    def volume(side: int) -> list[Argument]:
        return ["diagram", inputs.write_volume(folder / f"volume{side}.npy", side)]

    def graph(count: int) -> list[Argument]:
        return ["diagram", inputs.write(folder / f"graph{count}.txt", inputs.nearest(count, 12))]

    def torus(count: int) -> list[Argument]:
        programs.homtrim("generate", "torus", "--vertices", count, "-o", folder / f"torus{count}.txt")
        return ["slack", folder / f"torus{count}.txt"]

    def image(side: int) -> list[Argument]:
        return ["diagram", inputs.write_image(folder / f"image{side}.pgm", side)]

    head("Growth: seconds · peak MB", "Command", "Smaller", "Larger", "Time ratio", "Memory ratio")
    for name, commands in {
        "`diagram` of an image, 512² and 1024²": [image(512), image(1024)],
        "`diagram` of a random volume, 48³ and 64³": [volume(48), volume(64)],
        "`diagram` of knn12, 130,000 and 160,000 points": [graph(130_000), graph(160_000)],
        "`slack` of a torus, 150 and 300 points": [torus(150), torus(300)],
    }.items():
        turns = [[programs.measured([os.environ["HOMTRIM"], *it]) for it in commands] for _ in range(min(repeats, 3))]
        small, large = (min(runs, key=lambda run: run.seconds) for runs in zip(*turns, strict=True))
        cells = [f"{figure(run.seconds)} · {run.peak_bytes / 1e6:.0f}" for run in (small, large)]
        row(name, *cells, f"{large.seconds / small.seconds:.1f}", f"{large.peak_bytes / small.peak_bytes:.1f}")


def trimming(folder: Path, options: argparse.Namespace) -> None:
    sources = [inputs.write(folder / f"{name}.txt", make()) for name, make in inputs.SPARSE.items()]
    given = sorted(options.folder.glob("*.txt")) if options.folder else []
    sources = list(dict.fromkeys(sources + [Path(shutil.copyfile(path, folder / path.name)) for path in given]))
    for dim in options.dim:
        results = against_gudhi(sources, dim, options.repeats)
        if options.patience > 0:
            with_ripser(results, dim, min(options.repeats, 3), options.patience)


def main() -> None:
    parts = ["clouds", "large", "cores", "route", "growth", "trimming", "python", "calls"]
    parser = argparse.ArgumentParser(prog="scripts/benchmark", description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, help="further inputs to trim: *.txt files of `i j value`")
    parser.add_argument("--data", type=Path, help="a folder with data sets of the Ripser paper, for the route")
    parser.add_argument("--only", nargs="*", choices=parts, default=parts, help="the parts to measure (default: all)")
    parser.add_argument("--dim", type=int, nargs="*", default=[2], help="the degree bounds to trim for (default: 2)")
    parser.add_argument("--repeats", type=int, default=5, help="the runs behind each least time (default: 5)")
    parser.add_argument(
        "--patience",
        type=float,
        default=20,
        help="seconds of processor time before a peer is stopped; 0 skips the route and Ripser (default: 20)",
    )
    parser.add_argument("--further", action="store_true", help="also measure ε, p = 7, scale, threads and an image")
    options = parser.parse_args()
    if options.folder and not any(options.folder.glob("*.txt")):
        parser.error(f"{options.folder} has no *.txt files")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        published = inputs.published_jobs(options.data, folder) if options.data else []
        if options.data and not published:
            parser.error(f"{options.data} has none of {', '.join(job.path.name for job in inputs.PUBLISHED)}")
        # Every figure is for one thread, unless it says otherwise.
        os.environ["RAYON_NUM_THREADS"] = "1"
        if "clouds" in options.only:
            clouds.compare(folder, min(options.repeats, 3))
        if "large" in options.only:
            clouds.growth(folder)
        if "cores" in options.only:
            clouds.second_core(folder, options.repeats)
        if "route" in options.only and options.patience > 0:
            route.compare(published + inputs.generated_jobs(folder), options.repeats, options.patience)
        if "growth" in options.only:
            growth(folder, options.repeats)
        if "trimming" in options.only:
            trimming(folder, options)
        if "python" in options.only:
            package.compare(published + inputs.generated_jobs(folder), folder, options.repeats)
        if "calls" in options.only:
            calls.compare(options.repeats)
        if options.further:
            further(folder, options.repeats)


if __name__ == "__main__":
    main()
