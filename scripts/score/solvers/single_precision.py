"""KdV on a period, in float32: central differences and classical Runge-Kutta, one step a call of the loop."""
import numpy as np


def solve(u0, h, dt, times, b, eps):
    def rate(u):
        w = np.concatenate([u[-2:], u, u[:2]])
        square = w**2  # @ eps
        nonlinear = eps * (square[3:-1] - square[1:-3]) / (4 * h)  # @ eps
        dispersion = b * (w[4:] - 2 * w[3:-1] + 2 * w[1:-3] - w[:-4]) / (2 * h**3)  # @ b
        return -nonlinear - dispersion  # @ b eps

    u, done = u0.astype(np.float32), 0
    for t in times:
        while done < round(t / dt):  # @ clock
            k1 = rate(u)
            k2 = rate(u + dt / 2 * k1)
            k3 = rate(u + dt / 2 * k2)
            k4 = rate(u + dt * k3)
            u = u + dt / 6 * (k1 + 2 * k2 + 2 * k3 + k4)  # @ stages
            done += 1
        yield u
