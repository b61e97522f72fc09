"""Getting things out of a graph: its sequences, its paths spelled as bases, and subgraphs."""
