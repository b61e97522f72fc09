-- The parts of a name like HG1#2#chr6:10-20, as the columns of `paths` have them.
CREATE MACRO _pansn(name) AS list_transform(
    [regexp_extract(name, '^([^#]+)#([0-9]{1,18})#(.+?)(?::([0-9]{1,18})-([0-9]{1,18}))?$', ['a', 'b', 'c', 'd', 'e'])],
    lambda parts: {
        'sample': nullif(parts.a, ''),
        'haplotype': nullif(parts.b, '')::BIGINT,
        'contig': nullif(parts.c, ''),
        'seq_start': nullif(parts.d, '')::BIGINT,
        'seq_end': nullif(parts.e, '')::BIGINT
    }
)[1]
