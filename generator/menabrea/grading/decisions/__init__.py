"""The teacher's own marks, and the owners that they give to unmatched rows."""
