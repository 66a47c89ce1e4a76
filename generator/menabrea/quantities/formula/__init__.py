"""The formulas of templates and of exam.json: their grammar, value, dimension and TeX."""
