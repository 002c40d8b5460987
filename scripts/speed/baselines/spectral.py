"""A Fourier method for one RLW wave in NumPy and SciPy, as fast as they allow: `spectral.py JOB-AS-JSON`.

A job with a `target` is tuned: for each integrator, the fewest steps that reach it on each of the smallest grids that
can. A job with a `choice` is timed. DOP853 is SciPy's Fortran, which calls back with far less overhead than solve_ivp.
"""
import json
import sys
import time
import timeit

import numpy as np
import scipy.fft
from scipy.integrate import ode

JOB = json.loads(sys.argv[1])
A, MU, EPS, SPEED, X0, END = (JOB[name] for name in ("a", "mu", "eps", "speed", "x0", "t"))
LEFT, RIGHT = JOB["domain"]
MOST_STEPS = 4096

ones = np.ones(128)
FASTER = min(np.fft, scipy.fft, key=lambda m: min(timeit.repeat(lambda: m.irfft(m.rfft(ones)), number=20, repeat=20)))
rfft, irfft = FASTER.rfft, FASTER.irfft


def wave(nodes, t):
    x = np.linspace(LEFT, RIGHT, nodes, endpoint=False)
    return 3 * (SPEED - A) / EPS / np.cosh(np.sqrt((SPEED - A) / (MU * SPEED)) / 2 * (x - X0 - SPEED * t)) ** 2


def phi(z):
    """The first three, as means over a circle, after Kassam and Trefethen."""
    w = z[:, None] + np.exp(2j * np.pi * (np.arange(16) + 0.5) / 16)
    first = np.expm1(w) / w
    second = (first - 1) / w
    return first.mean(1), second.mean(1), ((second - 0.5) / w).mean(1)


def square(spectrum):
    u = irfft(spectrum)
    u *= u
    return rfft(u)


def etdrk4(linear, pull, dt, steps, krogstad):
    half, whole = np.exp(dt / 2 * linear), np.exp(dt * linear)
    (h1, h2, _), (p1, p2, p3) = (dt * pull * np.array(phi(span * linear)) for span in (dt / 2, dt))
    f1, f2, f3, q, p22 = p1 - 3 * p2 + 4 * p3, 2 * p2 - 4 * p3, 4 * p3 - p2, h1 / 2, 2 * p2

    def run(v):
        for _ in range(steps):
            free, last, n1 = half * v, whole * v, square(v)
            a = free + q * n1
            n2 = square(a)
            n3 = square(a + h2 * (n2 - n1) if krogstad else free + q * n2)
            n4 = square(last + p1 * n1 + p22 * (n3 - n1) if krogstad else half * a + q * (n3 + n3 - n1))
            v = last + f1 * n1 + f2 * (n2 + n3) + f3 * n4
        return v

    return run


def dop853(linear, pull, dt, steps, factored):
    def plain(_, y):
        v = y.view(complex)
        return (linear * v + pull * square(v)).view(float)

    def turned(t, y):
        turn = np.exp(t * linear)
        return (pull / turn * square(turn * y.view(complex))).view(float)

    # Tolerances that no step can fail keep every step at dt.
    options = dict(rtol=1, atol=1e9, first_step=dt, max_step=dt, nsteps=steps + 2)
    solver = ode(turned if factored else plain).set_integrator("dop853", **options)
    back = np.exp(END * linear) if factored else 1
    return lambda v: back * solver.set_initial_value(v.view(float)).integrate(END).view(complex)


METHODS = {
    "ETDRK4": (etdrk4, False),
    "Krogstad's ETDRK4": (etdrk4, True),
    "DOP853": (dop853, False),
    "DOP853 with an integrating factor": (dop853, True),
}


def solve(method, nodes, steps):
    """The error, the seconds of the steps, and those with the set-up."""
    u0 = wave(nodes, 0)
    start = time.perf_counter()
    k = 2 * np.pi / (RIGHT - LEFT) * np.arange(nodes // 2 + 1)
    k[-1] = 0
    symbol = -1j * k / (1 + MU * k * k)
    make, variant = METHODS[method]
    run, spectrum = make(A * symbol, EPS / 2 * symbol, END / steps, steps, variant), rfft(u0)
    ready = time.perf_counter()
    u = irfft(run(spectrum))
    end = time.perf_counter()
    return np.abs(u - wave(nodes, END)).max(), end - ready, end - start


def timed(choice, repeats):
    errors, seconds, whole = zip(*(solve(choice["method"], choice["nodes"], choice["steps"]) for _ in range(repeats)))
    return {**choice, "error": max(errors), "seconds": min(seconds), "whole": min(whole)}


def fewest_steps(method, nodes, target):
    reaches = lambda steps: solve(method, nodes, steps)[0] <= target
    low, high = 0, 1
    while not reaches(high):
        low, high = high, 2 * high
        if high > MOST_STEPS:
            return None
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if reaches(middle) else (middle, high)
    return high


def tuned(target):
    grids = [nodes for nodes in JOB["grids"] if solve("DOP853", nodes, 100)[0] < target][: JOB["tried"]]
    choices = [dict(method=m, nodes=n, steps=fewest_steps(m, n, target)) for m in METHODS for n in grids]
    return sorted((timed(choice, 5) for choice in choices if choice["steps"]), key=lambda found: found["seconds"])


with np.errstate(all="ignore"):
    print(json.dumps([timed(c, JOB["repeats"]) for c in JOB["choices"]] if "choices" in JOB else tuned(JOB["target"])))
