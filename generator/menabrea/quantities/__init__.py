"""Units, numbers and formulas: reading, evaluating and printing them."""
