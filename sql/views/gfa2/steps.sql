-- One row for each segment that a path visits, listed or implied; `jump` says that it was reached across a gap.
FROM _group_steps
