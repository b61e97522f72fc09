-- Has a row if the file has paths whose steps can be listed. In GFA2, nesting past a limit prevents that.
SELECT line FROM paths
