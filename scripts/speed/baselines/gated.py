"""One RLW solver, by Fourier collocation and classical Runge-Kutta, both as a function and as a program."""
import json
import sys

import numpy as np


def solve(x, u0, dt, times, a, mu, eps):
    k = 2 * np.pi * np.fft.rfftfreq(len(x), x[1] - x[0])
    symbol = -1j * k / (1 + mu * k**2)

    def rate(u):
        return np.fft.irfft(symbol * np.fft.rfft(a * u + eps * u**2 / 2), len(u))

    u, done, frames = u0, 0, []
    for t in times:
        for done in range(done + 1, round(t / dt) + 1):
            k1 = rate(u)
            k2 = rate(u + dt / 2 * k1)
            k3 = rate(u + dt / 2 * k2)
            u = u + dt / 6 * (k1 + 2 * k2 + 2 * k3 + rate(u + dt * k3))
        frames.append(u)
    return frames


if __name__ == "__main__":
    request = json.load(sys.stdin)
    x, u0 = (np.array(request[name][:-1]) for name in ("x", "u0"))
    a, mu, eps = (request["equation"][name] for name in ("a", "mu", "eps"))
    frames = solve(x, u0, request["dt"], request["times"], a, mu, eps)
    np.savetxt(sys.stdout, np.column_stack([x, *frames]), fmt="%.17g")
