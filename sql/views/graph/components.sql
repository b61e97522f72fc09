-- The connected component of each segment. Links connect; jumps and containments do not. Components are numbered
-- from 0 in the order of their first S line.
SELECT segment_id, component FROM _components
