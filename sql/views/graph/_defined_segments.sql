-- One row for each segment: its first S line.
FROM segments ANTI JOIN _repeated_segments USING (line)
