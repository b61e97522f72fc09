"""The graph model, as arrays alone."""
