"""From the files that a teacher holds to one submission a student."""
