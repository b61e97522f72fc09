"""SQL over a file's tables."""
