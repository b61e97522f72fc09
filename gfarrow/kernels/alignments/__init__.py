"""Kernels of read alignments. Those that need the graph find it among the included catalogs."""
