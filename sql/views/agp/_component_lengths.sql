-- The length of each component that is known. --components attaches a table in place of this empty one.
-- Cache: yes
SELECT NULL::VARCHAR AS component_id, NULL::BIGINT AS length WHERE false
