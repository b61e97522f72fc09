"""What every other folder needs: errors, settings, relations, threads and array helpers."""
