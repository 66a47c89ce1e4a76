"""Internal forces, deflected shapes, Mohr's circle and plots."""
