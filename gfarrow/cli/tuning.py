from gfarrow.core.tuning import tune

__all__ = ["tune"]
