-- Whether the graph being written must give every gap a distance. The conversion to GFA2 attaches its own answer.
-- Cache: yes
SELECT false AS needs_distances
