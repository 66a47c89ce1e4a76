"""The PDF format itself: figures as path operators, and pages copied from file to file."""
