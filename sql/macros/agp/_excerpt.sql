-- A cell for a message, cut to a readable length.
CREATE MACRO _excerpt(cell) AS if(length(cell) > 40, cell[:40] || '...', cell)
