"""RLW with held ends: central differences and the implicit midpoint rule, by fixed-point iteration."""
import numpy as np
from scipy.linalg import solve_banded


def solve(x, u0, dt, nsteps, a, mu, eps, left, right):
    h = x[1] - x[0]
    r = mu / h**2  # @ mu
    bands = np.empty((3, len(x) - 2))
    bands[0] = bands[2] = -r  # @ mu
    bands[1] = 1 + 2 * r  # @ u_t mu
    u = u0
    u[0] = left
    u[-1] = right
    for _ in range(nsteps):  # @ clock
        change = np.zeros_like(u)
        for sweep in range(4):
            w = u + change / 2  # @ stages
            force = a * (w[2:] - w[:-2]) / (2 * h)  # @ a
            force += eps * (w[2:] ** 2 - w[:-2] ** 2) / (4 * h)  # @ eps
            change[1:-1] = solve_banded((1, 1), bands, -dt * force, check_finite=False)
        u = u + change
    return u
