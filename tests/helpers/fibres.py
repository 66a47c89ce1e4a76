"""A section as a cloud of fibres: a numerical reference that knows no formula of strength of materials."""

import numpy as np

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(12)


def gauss(low, high):
    """Points and weights that integrate smooth functions from `low` to `high`."""
    return (low + high) / 2 + (high - low) / 2 * _NODES, (high - low) / 2 * _WEIGHTS


class Fibres:
    """Quadrature points (y, z) with their areas. `y` and `z` are measured from the centroid."""

    def __init__(self, *patches):
        y, z, self.dA = (np.concatenate([np.ravel(patch[k]) for patch in patches]) for k in range(3))
        self.area = self.dA.sum()
        self.y_G, self.z_G = y @ self.dA / self.area, z @ self.dA / self.area
        self.y, self.z = y - self.y_G, z - self.z_G

    def integral(self, values):
        return float(values @ self.dA)

    def stress(self, force, moment_y=0.0, moment_z=0.0):
        """(c0, cy, cz) of the plane c0 + cy*y + cz*z whose resultant and right-handed moments these are."""
        basis = np.array([np.ones_like(self.y), self.y, self.z])
        resultants = np.array([basis[0], self.z, -self.y]) * self.dA
        return np.linalg.solve(resultants @ basis.T, [force, moment_y, moment_z])

    def pressed_at(self, y, z):
        """The stress plane under a unit compression at this point."""
        return self.stress(*np.array([1, z, -y]) * -1.0)

    def kern_reach(self, corners, direction):
        """How far a compression can move from the centroid before a corner is stretched, by bisection."""
        near, far = 0.0, max(np.hypot(*corner) for corner in corners) / np.hypot(*direction)
        for _ in range(45):
            middle = (near + far) / 2
            stretched = max(at(self.pressed_at(*middle * np.array(direction)), corners)) > 0
            near, far = (near, middle) if stretched else (middle, far)
        return near


def at(plane, points):
    return [float(plane @ (1, y, z)) for y, z in points]


def block(top, bottom, left, right):
    (y, dy), (z, dz) = gauss(top, bottom), gauss(left, right)
    return *np.meshgrid(y, z, indexing="ij"), np.outer(dy, dz)


def round_patch(radius):
    (r, dr), angles = gauss(0, radius), np.linspace(0, 2 * np.pi, 16, endpoint=False)
    return np.outer(r, np.cos(angles)), np.outer(r, np.sin(angles)), np.outer(r * dr, [np.pi / 8] * 16)


def wall(start, end, thickness):
    share, weights = gauss(0, 1)
    y, z = (a + share * (b - a) for a, b in zip(start, end, strict=True))
    return y, z, weights * thickness * np.hypot(end[0] - start[0], end[1] - start[1])
