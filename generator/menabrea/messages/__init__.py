"""Bilingual text, errors and warnings. Each message stays beside the code that raises it."""
