-- The bases in any and in all of so many haplotypes, as the exact mean over every order of adding them. A segment
-- counts once, with its whole length.
SELECT haplotypes, round(union_bp, 6) AS union_bp, round(core_bp, 6) AS core_bp FROM _growth
