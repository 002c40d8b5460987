import numpy as np


def march(u, h, dt, steps, a=2.0, source=lambda t: 0):
    for step in range(steps):
        u = u - dt * a * (np.roll(u, -1) - np.roll(u, 1)) / (2 * h) + dt * source(step * dt)
    return u
