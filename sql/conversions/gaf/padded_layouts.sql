-- `layouts` in the padded style.
SELECT * REPLACE (NULL::BIGINT[] AS delta) FROM _stored_layouts
