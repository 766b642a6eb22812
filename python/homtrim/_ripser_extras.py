"""Stand-ins for the other public names of ripser.py."""

from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import real_array
from ._graphs import EdgeList
from ._metrics import Metric
from ._ripser import of_filtration, ripser
from ._ripser_arguments import Request
from ._ripser_input import read_edges, rounded
from ._types import Floats
from ._values import warn

# Each pair of slices lines up the pixels with their neighbours in one direction: east, south and the two diagonals.
NEIGHBOURS = [
    (np.s_[:, :-1], np.s_[:, 1:]),
    (np.s_[:-1, :], np.s_[1:, :]),
    (np.s_[:-1, :-1], np.s_[1:, 1:]),
    (np.s_[:-1, 1:], np.s_[1:, :-1]),
]
# A correlation that is larger than this in size cannot be put down to rounding.
LARGEST_CORRELATION = 1.05


class Rips:
    """`ripser` as a transformer in the manner of scikit-learn.

    After `transform`, each key of the result is an attribute with a trailing underscore, such as `dgms_`.
    """

    def __init__(
        self,
        maxdim: int = 1,
        thresh: float = np.inf,
        coeff: int = 2,
        do_cocycles: bool = False,
        n_perm: int | None = None,
        verbose: bool = True,
    ) -> None:
        self.maxdim = maxdim
        self.thresh = thresh
        self.coeff = coeff
        self.do_cocycles = do_cocycles
        self.n_perm = n_perm
        self.verbose = verbose
        # ripser.py has this attribute, and never sets it.
        self.metric_ = None
        self._keep({})
        if verbose:
            print(self)

    def __repr__(self) -> str:
        names = ["maxdim", "thresh", "coeff", "do_cocycles", "n_perm", "verbose"]
        settings = ", ".join(f"{name}={getattr(self, name)}" for name in names)
        return f"Rips({settings})"

    def transform(self, X: Any, distance_matrix: bool = False, metric: Metric = "euclidean") -> list[Floats]:
        """The diagrams of points or of a distance matrix."""
        result = ripser(X, self.maxdim, self.thresh, self.coeff, distance_matrix, self.do_cocycles, metric, self.n_perm)
        self._keep(result)
        diagrams: list[Floats] = result["dgms"]
        return diagrams

    def fit_transform(self, X: Any, distance_matrix: bool = False, metric: Metric = "euclidean") -> list[Floats]:
        """The same as `transform`, since there is nothing to fit."""
        return self.transform(X, distance_matrix, metric)

    def plot(self, diagrams: Any = None, *args: Any, **kwargs: Any) -> None:
        """Plots some diagrams, by default the latest. The other arguments are those of `persim.plot_diagrams`."""
        try:
            from persim import plot_diagrams
        except ImportError as error:
            raise ImportError("Rips.plot needs persim; install it") from error
        plot_diagrams(self.dgms_ if diagrams is None else diagrams, *args, **kwargs)

    @cached_property
    def num_edges_(self) -> int | None:
        return self._result.get("num_edges")

    @cached_property
    def dperm2all_(self) -> Any:
        return self._result.get("dperm2all")

    def _keep(self, result: dict[str, Any]) -> None:
        self._result = result
        self.dgms_: Any = result.get("dgms")
        self.cocycles_: Any = result.get("cocycles")
        self.idx_perm_: Any = result.get("idx_perm")
        self.r_cover_: float = result.get("r_cover", 0.0)
        # These two are read from the result only on demand, because they can cost more than the diagrams.
        vars(self).pop("num_edges_", None)
        vars(self).pop("dperm2all_", None)


def lower_star_img(img: ArrayLike) -> Floats:
    """The diagram in degree 0 of the sublevel sets of an image, in which each pixel touches eight others.

    A pixel that is NaN or `inf` never enters.
    """
    image = rounded(real_array(img, "an image"))
    if image.ndim != 2 or image.size == 0:
        raise ValueError(f"the image has the shape {image.shape}; give rows and columns of one channel")
    if np.isneginf(image).any():
        place = np.argwhere(np.isneginf(image))[0].tolist()
        raise ValueError(f"entry {place}: the value is -inf; give a finite number")
    if not np.isfinite(image).any():
        return np.empty((0, 2))
    core = read_edges(pixel_graph(image), np.inf)
    return of_filtration(core, Request(maxdim=0, thresh=np.inf, coeff=2, do_cocycles=False)).diagrams[0]


def pixel_graph(image: NDArray[np.float32]) -> EdgeList:
    """The finite pixels as loops, and the edges between them."""
    enters = np.isfinite(image)
    births = image[enters].astype(np.float64)
    vertices = (np.cumsum(enters) - 1).reshape(image.shape)
    first_ends = [vertices[enters]]
    second_ends = [vertices[enters]]
    for here, there in NEIGHBOURS:
        is_edge = enters[here] & enters[there]
        first_ends.append(vertices[here][is_edge])
        second_ends.append(vertices[there][is_edge])
    first = np.concatenate(first_ends)
    second = np.concatenate(second_ends)
    return EdgeList(len(births), np.column_stack([first, second]), np.maximum(births[first], births[second]))


def correlation_to_distance(C: ArrayLike, check_input: bool = True) -> Floats:
    """The distances √(2 − 2c) between unit vectors that have the correlations c. The diagonal is 0.

    Entries are first clipped to the range from −1 to 1. With `check_input`, what is no correlation matrix raises a
    `ValueError`, and what is only nearly one gives a `RuntimeWarning`.
    """
    correlations = np.asarray(C, dtype=np.float64)
    if check_input:
        check_correlations(correlations)
    distances: Floats = correlations.clip(-1, 1)
    distances *= -2
    distances += 2
    np.fill_diagonal(distances, 0)
    return np.sqrt(distances, out=distances)


def check_correlations(matrix: Floats) -> None:
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"C has the shape {matrix.shape}; give a square matrix of correlations")
    is_mirrored = np.isclose(matrix, matrix.T, atol=1e-5)
    if not is_mirrored.all():
        row, column = np.argwhere(~is_mirrored)[0]
        raise ValueError(
            f"entry [{row}, {column}]: the correlation is {matrix[row, column]}, and its mirror is "
            f"{matrix[column, row]}; give a symmetric matrix of numbers"
        )
    largest = max(matrix.max(initial=0), -matrix.min(initial=0))
    if largest > LARGEST_CORRELATION:
        row, column = np.argwhere(np.abs(matrix) == largest)[0]
        raise ValueError(
            f"entry [{row}, {column}]: {matrix[row, column]} is no correlation, which lies between −1 and 1; "
            "covariances must be divided by the standard deviations first"
        )
    if largest > 1:
        warn(f"Correlations of a size up to {largest} were clipped to the range from −1 to 1.", RuntimeWarning)
    if not np.allclose(matrix.diagonal(), 1, atol=1e-3):
        warn("A variable has the correlation 1 with itself, but the diagonal of C has other values.", RuntimeWarning)
