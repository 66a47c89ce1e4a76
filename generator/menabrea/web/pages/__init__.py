"""The routes, one module a step."""
