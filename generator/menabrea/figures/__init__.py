"""Engineering drawings and diagrams, as shapes that any output can draw."""
