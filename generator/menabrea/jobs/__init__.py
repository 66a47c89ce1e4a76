"""The public functions, one job a module."""
