"""Skeletal structures: equilibrium, internal forces, Menabrea and Castigliano."""
