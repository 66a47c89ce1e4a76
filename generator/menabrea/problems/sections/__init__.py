"""The `[section]` of a template: its properties, its stresses, and rolled profiles."""
