"""The two typesetters, pdflatex and Typst: how a layout is written for each, and how each is run."""
