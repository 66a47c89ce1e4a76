"""A structure worked by statics, Menabrea and Castigliano."""
