"""Whole-process benchmarks beside other tools: `python -m bench --help`."""
