"""exam.toml, the roster, and the frozen record of what was issued."""
