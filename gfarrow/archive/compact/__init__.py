"""The compact archive, format 2. docs/archive.md describes what it stores."""
