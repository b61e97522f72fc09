-- Equal for entries of a path's overlaps that agree. N and S are not told apart, since tools that write a link's
-- complement mostly leave them as they are; gfarrow then follows the link.
CREATE MACRO _entry_key(entry) AS
if(suffix(entry, 'J'), try_cast(entry[:-2] AS BIGINT) || 'J', replace(_cigar_key(entry), 'S', 'N'))
