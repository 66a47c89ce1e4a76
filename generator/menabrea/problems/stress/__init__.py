"""The `[stress]` of a template: a plane state at one point."""
