"""One report on many files: a page to read, tables to query, and content for MultiQC."""
