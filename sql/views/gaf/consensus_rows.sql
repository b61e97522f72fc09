-- Each assembly's consensus with its dashes, which starts in column 1.
SELECT contig_id, "row" FROM _padded_rows WHERE consensus
