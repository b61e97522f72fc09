"""A part of a graph, with its paths cut to fit."""
