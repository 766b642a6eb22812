"""Figures from Siddharth Pritam, "Homological Trimming and Regularity of Filtrations via Local Obstruction Modules"."""

# (family, p): m, m after DomTrim, m after HomTrim, extra %, Ripser's speed-up, DomTrim's total time over HomTrim's
VALUE_ADDED = {
    ("block-clique", 2): (86_186, 85_604, 50_273, 40.6, 2.64, 0.25),
    ("geom-knn", 2): (117_584, 55_257, 35_230, 16.9, 2.04, 0.83),
    ("sparse-matrix", 2): (105_000, 82_803, 68_705, 13.2, 1.55, 0.87),
    ("block-clique", 3): (57_436, 57_042, 37_971, 33.6, 4.61, 0.18),
    ("geom-knn", 3): (78_609, 36_193, 23_124, 16.6, 2.42, 0.90),
    ("sparse-matrix", 3): (70_000, 55_992, 46_940, 12.8, 1.66, 0.95),
}

# (family, degree): seeds, the three edge counts, extra %, seconds of Ripser alone / with HomTrim
SPARSITY = {
    ("geom-knn", 12): (1, 69_046, 37_494, 32_444, 7.3, "0.13 / 0.28"),
    ("geom-knn", 24): (1, 134_730, 67_681, 45_216, 16.7, "0.47 / 0.79"),
    ("geom-knn", 48): (1, 266_199, 103_455, 57_721, 17.2, "1.70 / 2.12"),
    ("sparse-matrix", 12): (1, 60_000, 42_278, 37_181, 8.5, "0.12 / 0.23"),
    ("sparse-matrix", 24): (3, 120_000, 91_481, 76_297, 12.7, "0.41 / 0.74"),
    ("sparse-matrix", 48): (3, 240_000, 196_847, 165_358, 13.1, "4.79 / 3.87"),
    ("sparse-matrix", 64): (1, 320_000, 270_471, 233_703, 11.5, "timeout / 303"),
}

# (family, vertices, block size or degree): m, m after HomTrim, % removed
HIGH_DEGREE = {
    ("block-clique", 5_000, 10): (22_500, 12_451, 44.7),
    ("block-clique", 5_000, 12): (27_484, 15_522, 43.5),
    ("block-clique", 10_000, 10): (45_000, 24_891, 44.7),
    ("sparse-matrix", 5_000, 16): (40_000, 25_230, 36.9),
}

# (family, its parameter): for each size, m, deleted, rounds, round bound, additive bound
ROUNDS = {
    ("block-clique", 10): [
        (270, 108, 10, 0.18, 0.41),
        (540, 230, 11, 0.28, 0.74),
        (1080, 498, 11, 0.34, 1.24),
        (2160, 1037, 11, 0.38, 2.43),
    ],
    ("geom-knn", 8): [
        (299, 184, 7, 0.24, 0.90),
        (588, 417, 9, 0.30, 1.92),
        (1135, 843, 14, 0.49, 3.86),
        (2296, 1676, 10, 0.42, 7.06),
    ],
    ("sparse-matrix", 12): [
        (360, 75, 4, 0.05, 0.14),
        (720, 155, 4, 0.13, 0.47),
        (1440, 368, 5, 0.14, 0.84),
        (2880, 873, 5, 0.22, 1.81),
    ],
}

# One colouring pass on the largest size: deleted, certified error
COLOURING = {"block-clique": (959, 0.73), "geom-knn": (1285, 0.76), "sparse-matrix": (765, 0.24)}

# The means of the edge count and of the five summaries
SUMMARIES = {
    "clique-rich": (388.9, 0.532, 0.148, 0.473, 0.249, 0.073),
    "cycle-rich": (280.8, 0.144, 0.118, 0.224, 0.644, 0.292),
    "sparse-random": (449.0, 0.206, 0.148, 0.454, 0.368, 0.000),
}

# The features, as indices among the five summaries, and how many of 60 graphs they classify correctly
CLASSIFICATION = {
    "all five": ([0, 1, 2, 3, 4], 60),
    "regular and H₁-blocked fractions": ([0, 4], 60),
    "finite-forward and H₁-blocked fractions": ([3, 4], 59),
    "regular fraction": ([0], 58),
    "H₁-blocked fraction": ([4], 59),
    "median margin": ([1], 22),
}
