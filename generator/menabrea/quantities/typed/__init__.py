"""Reading what students type: numbers with their units, choices and formulas."""
