"""Kernels of every graph."""
