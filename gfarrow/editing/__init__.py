"""Changes a file's tables with UPDATE, DELETE and INSERT.

DuckDB changes nothing here. Each statement is turned into a SELECT of the rows that it would change (statements.py,
queries.py), and those are merged into a draft of the tables (rows.py, items.py). A changed row is written as text and
read again (rewriting.py), so its derived columns and faults are the tokenizer's own.
"""

from gfarrow.editing.job import Edited, edited

__all__ = ["Edited", "edited"]
