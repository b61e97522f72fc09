"""Kernels of Myers' GAF."""
