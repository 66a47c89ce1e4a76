"""Worksheets, corrections and feedback: a neutral model, its writers and the PDF engines."""
