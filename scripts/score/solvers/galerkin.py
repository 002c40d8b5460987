"""Modified RLW on a period: linear finite elements with the flux interpolated, and Kutta's method of third order."""
import numpy as np


def solve(x, u0, dt, times, a, mu, eps, p):
    n, h = len(x), x[1] - x[0]
    # The matrices are circulant, so the FFT solves with them.
    mass, stiffness = np.zeros(n), np.zeros(n)
    mass[[-1, 0, 1]] = h / 6, 2 * h / 3, h / 6
    stiffness[0] = 2 * mu / h  # @ mu
    stiffness[1] = stiffness[-1] = -mu / h  # @ mu
    matrix = np.fft.rfft(mass + stiffness)  # @ u_t mu

    def rate(u):
        flux = a * u + eps * u ** (p + 1) / (p + 1)  # @ eps
        load = (np.roll(flux, 1) - np.roll(flux, -1)) / 2  # @ a eps speed
        return np.fft.irfft(np.fft.rfft(load) / matrix, n)

    u, done, frames = u0, 0, []
    for t in times:
        while done < round(t / dt):  # @ clock
            k1 = rate(u)
            k2 = rate(u + dt / 2 * k1)  # @ stages
            k3 = rate(u - dt * k1 + 2 * dt * k2)  # @ stages
            u += dt * (k1 + 4 * k2 + k3) / 6  # @ stages
            done += 1
        frames.append(u.copy())  # @ frames
    return np.array(frames)
