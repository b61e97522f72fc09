-- The rows with their ids. `length` is that of the range on the object, or null where that is no range.
SELECT *, CASE WHEN object_beg BETWEEN 1 AND object_end THEN object_end - object_beg + 1 END AS length
FROM _agp_rows
