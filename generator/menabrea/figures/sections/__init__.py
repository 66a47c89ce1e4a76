"""Cross-sections, and the stresses on them."""
