"""What GFA1 and GFA2 have in common."""
