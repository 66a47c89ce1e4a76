"""The figure of a statement, laid out from a structure alone."""
