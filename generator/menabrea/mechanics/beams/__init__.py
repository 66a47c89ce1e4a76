"""Straight beams under transverse loads: statics, and the deflection line by double integration.

x runs along the beam and y is up. Couples and rotations are counter-clockwise. The bending moment is
positive when it stretches the bottom fibre, so that EI v'' = M, and the shear force is V = dM/dx.
"""
