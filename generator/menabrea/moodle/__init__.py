"""An exam as a Moodle XML bank of cloze questions."""
