"""The definitions of obstruction barcodes, costs, slack and diagrams, with GUDHI doing the algebra."""

import itertools
import math

import gudhi

INF = math.inf


def faces(simplex, most):
    sizes = range(1, min(len(simplex), most) + 1)
    return (face for size in sizes for face in itertools.combinations(simplex, size))


def bars_of(tree, top, modulus):
    """(degree, birth, death) of positive length, in degrees 0..top."""
    if tree.num_simplices() == 0:
        return []
    pairs = tree.persistence(homology_coeff_field=modulus, persistence_dim_max=True)
    return sorted((q, b, d) for q, (b, d) in pairs if q <= top and d > b)


def flag_tree(births, edges, top):
    tree = gudhi.SimplexTree()
    for vertex, value in births.items():
        tree.insert([vertex], value)
    for edge, value in edges.items():
        tree.insert(list(edge), value)
    tree.expansion(top + 1)
    return tree


def lower_star_tree(values, simplices, top):
    tree = gudhi.SimplexTree()
    for face in sorted({f for s in simplices for f in faces(sorted(s), top + 2)}, key=len):
        tree.insert(list(face), max(values[v] for v in face))
    return tree


class Flag:
    candidate_size = 2

    def __init__(self, document):
        self.weight = {tuple(sorted(e[:2])): e[2] for e in document["edges"]}
        start = min([0, *self.weight.values()])
        self.births = {i: v.get("value", start) for i, v in enumerate(document["vertices"])}

    def candidates(self):
        return sorted(self.weight)

    def value(self, generator):
        return self.weight[generator] if len(generator) == 2 else self.births[generator[0]]

    def link(self, generator, top):
        def w(a, b):
            return self.weight.get((min(a, b), max(a, b)), INF)

        alpha = {a: max(w(a, u) for u in generator) for a in self.births}
        alpha = {a: t for a, t in alpha.items() if t < INF}
        pairs = itertools.combinations(alpha, 2)
        beta = {(a, b): max(alpha[a], alpha[b], w(a, b)) for a, b in pairs if w(a, b) < INF}
        return flag_tree(alpha, beta, top)

    def delete(self, generator):
        self.weight = {e: t for e, t in self.weight.items() if not set(generator) <= set(e)}
        if len(generator) == 1:
            del self.births[generator[0]]

    def diagram(self, dim, modulus):
        return bars_of(flag_tree(self.births, self.weight, dim), dim, modulus)


class LowerStar:
    candidate_size = 1

    def __init__(self, document):
        self.values = [v["value"] for v in document["vertices"]]
        self.simplices = {frozenset(s) for s in document["simplices"]}
        self.simplices |= {frozenset([v]) for v in range(len(self.values))}

    def candidates(self):
        return sorted({(v,) for s in self.simplices for v in s})

    def value(self, generator):
        return max(self.values[v] for v in generator)

    def link(self, generator, top):
        own = set(generator)
        return lower_star_tree(self.values, [s - own for s in self.simplices if own <= s], top)

    def delete(self, generator):
        star = {s for s in self.simplices if set(generator) <= s}
        self.simplices = (self.simplices - star) | {s - {v} for s in star for v in generator}

    def diagram(self, dim, modulus):
        return bars_of(lower_star_tree(self.values, self.simplices, dim), dim, modulus)


def load(document):
    return {"flag": Flag, "lower-star": LowerStar}[document["kind"]](document)


def obstruction(filtration, generator, dim, modulus):
    """Reduced barcode of the filtered link in local degrees -1..dim - dim(generator)."""
    top = dim - (len(generator) - 1)
    tree = filtration.link(generator, max(top, 0))
    first = min((t for _, t in tree.get_skeleton(0)), default=INF)
    bars = bars_of(tree, top, modulus)
    if bars:
        bars.remove((0, first, INF))
    return [(-1, -INF, first), *bars]


def slack(bars, x):
    if any(b <= x < d for _, b, d in bars):
        return None
    left = max(d for _, _, d in bars if d <= x)
    right = min((b for _, b, _ in bars if b > x), default=INF)
    return {
        "window": [left, right],
        "backward": x - left,
        "forward": right - x,
        "margin": min(x - left, right - x),
        "left_blockers": [bar for bar in bars if bar[2] == left],
        "right_blockers": [bar for bar in bars if bar[1] == right],
    }


def inspect(filtration, generator, dim, modulus=2, tau=0):
    x = filtration.value(generator)
    bars = obstruction(filtration, generator, dim, modulus)
    future = sorted((q, max(b, x), d) for q, b, d in bars if d > x)
    lasting = [(q, b, d) for q, b, d in bars if d - b > tau]
    return {
        "generator": generator,
        "value": x,
        "bars": bars,
        "future_bars": future,
        "cost": max((d - b for _, b, d in future), default=0),
        "slack": slack(lasting, x) if len(generator) == filtration.candidate_size else None,
    }


def plain(value):
    """JSON has no infinity: it is written as the strings "inf" and "-inf"."""
    if isinstance(value, dict):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, (list, tuple)):
        return [plain(item) for item in value]
    return str(value) if isinstance(value, float) and math.isinf(value) else value
