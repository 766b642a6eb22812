"""One call of GUDHI or Ripser on a file of triplets, with its processor time. Reading and writing are left out."""

import hashlib
import json
import signal
import sys
import time

import numpy as np
from scipy.sparse import coo_matrix


def read(path: str) -> coo_matrix:
    rows = np.loadtxt(path, ndmin=2)
    ends = np.sort(rows[:, :2].astype(np.int32), axis=1)
    order, size = np.lexsort((ends[:, 1], ends[:, 0])), int(ends.max()) + 1
    return coo_matrix((rows[order, 2], (ends[order, 0], ends[order, 1])), shape=(size, size))


def run_gudhi(graph: coo_matrix, passes: int, out: str) -> tuple[int, float]:
    from gudhi.flag_filtration.edge_collapse import reduce_graph

    if passes == 0:
        return graph.nnz, 0.0
    start = time.process_time()
    left = reduce_graph(graph, passes)
    seconds = time.process_time() - start
    with open(out, "w") as file:
        file.writelines(
            f"{a} {b} {float(value)!r}\n" for a, b, value in zip(left.row, left.col, left.data, strict=True)
        )
    return left.nnz, seconds


def run_ripser(graph: coo_matrix, dim: int, patience: float) -> tuple[float, str]:
    from ripser import ripser

    # The signal's default action ends the process even inside compiled code.
    signal.setitimer(signal.ITIMER_PROF, patience)
    start = time.process_time()
    diagrams = ripser(graph, maxdim=dim, distance_matrix=True)["dgms"]
    seconds = time.process_time() - start
    signal.setitimer(signal.ITIMER_PROF, 0)
    bars = [sorted(map(tuple, diagram.tolist())) for diagram in diagrams]
    return seconds, hashlib.sha256(repr(bars).encode()).hexdigest()


if __name__ == "__main__":
    program, source, number, last = sys.argv[1:]
    graph = read(source)
    print(
        json.dumps(
            run_gudhi(graph, int(number), last) if program == "gudhi" else run_ripser(graph, int(number), float(last))
        )
    )
