"""Kernels of AGP files."""
