"""Files and query results on their way out."""
