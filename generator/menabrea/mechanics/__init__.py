"""Structures, beams, sections and criteria, in sympy alone: no files and no wording."""
