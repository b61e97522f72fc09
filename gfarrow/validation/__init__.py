"""Rules are SQL files that select the offending rows."""
