"""RLW on a period: Fourier collocation and classical Runge-Kutta."""
import numpy as np


def solve(x, u0, dt, times, a, mu, eps):
    n = len(x)
    period = n * (x[1] - x[0])  # @ period
    k = 2 * np.pi / period * np.arange(n // 2 + 1)
    inertia = 1 + mu * k**2  # @ u_t mu

    def rate(u):
        flux = a * u  # @ a
        flux = flux + eps * u**2 / 2  # @ eps
        return np.fft.irfft(-1j * k * np.fft.rfft(flux) / inertia, n)  # @ speed

    u, done, frames = u0, 0, []
    for t in times:
        while done < round(t / dt):  # @ clock
            k1 = rate(u)
            k2 = rate(u + dt / 2 * k1)  # @ stages
            k3 = rate(u + dt / 2 * k2)  # @ stages
            k4 = rate(u + dt * k3)  # @ stages
            u += dt / 6 * (k1 + 2 * k2 + 2 * k3 + k4)  # @ stages
            done += 1
        frames.append(u.copy())  # @ frames
    return frames
