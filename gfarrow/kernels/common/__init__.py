"""Kernels of every format."""
