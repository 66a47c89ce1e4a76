"""A correction read back from its printed TeX, as a student with a calculator would check it."""
