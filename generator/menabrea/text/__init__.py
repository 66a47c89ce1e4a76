"""Wording with its markup, and its TeX math."""
