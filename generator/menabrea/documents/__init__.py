"""Worksheets and corrections: a neutral model, its layout, its writers and the PDF engines."""
