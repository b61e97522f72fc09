"""Kernels of GFA2."""
