"""Cross-sections. In all of this package, y points down and z to the right."""
