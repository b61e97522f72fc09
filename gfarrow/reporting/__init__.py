"""One report on many files: a page to read, tables to query, and content for MultiQC."""

from gfarrow.reporting.run import report

__all__ = ["report"]
