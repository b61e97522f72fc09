-- Each layout member's padded text, as it lies in the assembly, and its first column. It is the same for the padded
-- and the delta style. `row` is NULL if the member has no sequence, or its delta does not fit it.
SELECT contig_id, member_id, start, "row" FROM _padded_rows WHERE NOT consensus
