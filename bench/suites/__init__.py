"""Each module here has a `run(bench)`, and is found by its presence."""
