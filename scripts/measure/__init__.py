"""The benchmark and the paper's experiments."""
