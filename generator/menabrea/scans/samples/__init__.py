"""Simulated handwriting and scans, for the demo, the tests and the training of the digit model."""
