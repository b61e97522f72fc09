"""Bytes to columns, knowing no format."""
