"""u_t + a u_x - mu u_xxt + eps u^p u_x = 0 by Fourier collocation and classical Runge-Kutta.

    wavecheck verify --solver "python3 solver.py" --order-space spectral --order-time 4
"""
import json
import sys

import numpy as np

request = json.load(sys.stdin)
equation, dt = request["equation"], request["dt"]
a, mu, eps, p = (equation[name] for name in ("a", "mu", "eps", "p"))
if equation["b"] or equation["c"]:
    sys.exit("this solver has no u_xxx or u_xxxxt term")

# The last node is the first again, so a periodic solver leaves it out.
x, u = np.array(request["x"][:-1]), np.array(request["u0"][:-1])
k = 2 * np.pi * np.fft.rfftfreq(len(x), x[1] - x[0])
symbol = -1j * k / (1 + mu * k**2)


def rate(u):
    flux = a * u + eps * u ** (p + 1) / (p + 1)
    return np.fft.irfft(symbol * np.fft.rfft(flux), len(u))


columns, steps = [x], 0
for t in request["times"]:
    while steps < round(t / dt):
        k1 = rate(u)
        k2 = rate(u + dt / 2 * k1)
        k3 = rate(u + dt / 2 * k2)
        k4 = rate(u + dt * k3)
        u = u + dt / 6 * (k1 + 2 * k2 + 2 * k3 + k4)
        steps += 1
    columns.append(u)

np.savetxt(sys.stdout, np.column_stack(columns), fmt="%.17g")
