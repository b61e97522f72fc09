"""The bases of segments, paths and AGP objects."""
