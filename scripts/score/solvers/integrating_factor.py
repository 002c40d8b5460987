"""u_t + 6 u u_x + u_xxx = 0 and no other, on a period: an integrating factor and Heun's method of third order."""
import numpy as np


def solve(u0, L, N, dt, T):
    k = 2 * np.pi * np.fft.rfftfreq(N, L / N)  # @ period
    third = np.exp(1j * k**3 * dt / 3)  # @ b

    def nonlinear(v):
        return -3j * k * np.fft.rfft(np.fft.irfft(v, N) ** 2)  # @ eps

    # The stages hold the nonlinear term alone, so a wrong weight there is a wrong weight of that term.
    v = np.fft.rfft(u0)
    for _ in range(round(T / dt)):  # @ clock
        k1 = nonlinear(v)
        k2 = nonlinear(third * (v + dt / 3 * k1)) / third  # @ stages
        k3 = nonlinear(third * third * (v + 2 * dt / 3 * k2)) / (third * third)  # @ stages
        v = v + dt / 4 * (k1 + 3 * k3)  # @ stages eps
        v = third * third * third * v
    return np.fft.irfft(v, N)
