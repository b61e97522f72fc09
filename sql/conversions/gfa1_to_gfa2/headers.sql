-- The H lines.
FROM _versioned_headers('2.0')
