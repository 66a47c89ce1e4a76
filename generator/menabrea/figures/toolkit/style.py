"""The one look of every figure. Meaning never rests on colour alone, so it prints in black and white."""

from menabrea.figures.toolkit.shapes import BLACK, Colour, Style

WHITE: Colour = "#ffffff"
RED: Colour = "#a31515"
"""Loads."""
BLUE: Colour = "#1a4f9c"
"""Results: reactions, diagrams, deflected shapes."""
GREY: Colour = "#707070"
LIGHT_GREY: Colour = "#e2e2e2"
LIGHT_BLUE: Colour = "#dbe6f5"
LIGHT_RED: Colour = "#f6dfdc"

SMALL = 8.0
"""The size of ticks and values on diagrams, in points."""

MEMBER = Style(width=0.7)
BAR = Style(width=0.45)
RIGID = Style(width=1.5)
WALL = Style(width=1.0)
"""The mid-line of a thin wall."""
OUTLINE = Style(width=0.35)
SOLID = Style(width=0.35, fill=LIGHT_GREY)
HOLLOW = Style(width=0.35, fill=WHITE)
THIN = Style(width=0.15)
DASHED = Style(width=0.2, dash=(1.2, 0.9))
CENTRE_LINE = Style(width=0.15, dash=(3.5, 0.9, 0.3, 0.9))
GUIDE = Style(GREY, 0.13, dash=(0.6, 0.8))
GHOST = Style("#999999", 0.45)
"""A structure before it deforms."""
RESULT = Style(BLUE, 0.45)
RESULT_DASHED = Style(BLUE, 0.4, dash=(1.6, 1.0))
RESULT_AREA = Style(BLUE, 0.35, LIGHT_BLUE)
LOAD_AREA = Style(RED, 0.35, LIGHT_RED)
INK = Style(None, fill=BLACK)
