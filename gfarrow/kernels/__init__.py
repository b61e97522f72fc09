"""Relations that NumPy computes, because SQL cannot or is far slower. SQL sees kernels/name.py as `_name`.

Each module has a `SCHEMA` and a `compute(catalog)` that returns a pyarrow.Table or a Relation.
"""
