"""Kernels of GFA1 and BFA."""
