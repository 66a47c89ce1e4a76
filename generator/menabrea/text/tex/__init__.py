"""TeX math from templates: read into a tree of known commands, then written for each output."""
