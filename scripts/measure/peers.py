"""One call of giotto-ph, RedZeD or geoph. Prints its processor time, without reading the file, and its bars."""

import importlib
import json
import sys
import time

import numpy as np
from numpy.typing import NDArray
from scipy.spatial.distance import pdist, squareform


def read(path: str, layout: str) -> NDArray[np.float64]:
    """The points, or the square matrix of distances."""
    if path.endswith(".npy"):
        return np.asarray(np.load(path))
    if layout != "lower-distance":
        return np.loadtxt(path)
    with open(path) as file:
        values = np.array(file.read().replace(",", " ").split(), dtype=float)
    matrix = np.zeros([round((2 * len(values)) ** 0.5 + 0.5)] * 2)
    matrix[np.tril_indices(len(matrix), -1)] = values
    return matrix + matrix.T


def main(program: str, path: str, layout: str, dim: int, threshold: float) -> None:
    module = importlib.import_module({"giotto-ph": "gph", "RedZeD": "redzed_tda", "geoph": "geoph"}[program])
    data, is_cloud = read(path, layout), layout == "point-cloud"
    start = time.process_time()
    if program == "giotto-ph":
        metric = "euclidean" if is_cloud else "precomputed"
        options = {"maxdim": dim, "thresh": threshold, "metric": metric, "collapse_edges": True, "n_threads": 1}
        diagrams = module.ripser_parallel(data, **options)["dgms"]
    elif program == "geoph":
        diagrams = [np.array(bars) for bars in module.ripsPersistenceDiagram2(data, reduced_homology=False)]
    else:
        diagrams = module.rips(pdist(data) if is_cloud else squareform(data), maxdim=dim, threshold=threshold)
    seconds = time.process_time() - start
    print(json.dumps([seconds, [[degree, *bar] for degree, bars in enumerate(diagrams) for bar in bars.tolist()]]))


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2], sys.argv[3], int(sys.argv[4]), float(sys.argv[5]))
