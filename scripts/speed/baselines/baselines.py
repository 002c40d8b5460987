"""The three runs in NumPy and SciPy: `baselines.py quintic|sextic|fourier`.

Standard input and output are streams of doubles, laid out as in ../runs.mjs. No loop runs over nodes, the matrix is
assembled by one product straight into LAPACK's layout, and LAPACK is called without the checks of solve_banded.
"""
import math
import sys
import time

import numpy as np
from scipy import fft
from scipy.linalg.lapack import dgbtrf, dgbtrs

LINKS = 3
MOST_DIFFERENCES = 6


class Stream:
    def __init__(self):
        self.rest = np.frombuffer(sys.stdin.buffer.read())

    def take(self, count):
        taken, self.rest = self.rest[:count], self.rest[count:]
        return taken.copy()


class Spline:
    """The Crank-Nicolson solve of src/schemes/spline/, with w conditions of value 0 at each end."""

    def __init__(self, stream, w):
        steps, cells, self.dt, self.a, self.eps, p = stream.take(6)
        self.w, self.steps, self.p = w, int(steps), int(p)
        width = 2 * w + 1
        self.nodal, self.slope, self.dispersion = stream.take(w + 3), stream.take(width), stream.take(width)
        # LAPACK wants w more places in each row for its exchanges.
        self.weights = np.hstack([np.zeros((3, w)), stream.take(3 * width).reshape(3, width)])
        self.links = stream.take(LINKS * w).reshape(LINKS, w)
        self.start = stream.take(int(cells) + w + 3)
        rows = len(self.start) - 2 * w
        fields = np.zeros((3, rows))
        fields[0] = 1
        self.fields, self.speed, self.reaction = fields.T, fields[1], fields[2]
        self.band = np.empty((rows, 3 * w + 1))
        # Folding the ghosts in is one linear map of the first w rows, and its mirror image for the last.
        fold = np.eye(w * (3 * w + 1)).reshape(w, 3 * w + 1, w, 3 * w + 1)
        mirrored = fold.copy()
        for i in range(w):
            for ghost in range(i, w):
                for j in range(LINKS):
                    fold[i, 2 * w + j - i, i, w + ghost - i] += self.links[j, ghost]
                    mirrored[-1 - i, 2 * w - j + i, -1 - i, 3 * w - ghost + i] += self.links[j, ghost]
        ends = self.band[:w].reshape(-1), self.band[-w:].reshape(-1)
        self.folds = [(end, matrix.reshape(len(end), -1)) for end, matrix in zip(ends, (fold, mirrored))]

    def advance(self, old, rhs):
        """Returns `old` plus the solution."""
        w = self.w
        np.dot(self.fields, self.weights, out=self.band)
        for end, fold in self.folds:
            end[:] = fold @ end
        # Our rows are LAPACK's columns, so it factors the transpose.
        lu, pivots, _ = dgbtrf(self.band.T, w, w, overwrite_ab=True)
        change, _ = dgbtrs(lu, w, w, rhs, pivots, trans=1, overwrite_b=True)
        new = np.empty_like(old)
        inner = np.add(old[w:-w], change, out=new[w:-w])
        new[:w] = inner[:LINKS] @ self.links
        new[: -w - 1 : -1] = inner[: -LINKS - 1 : -1] @ self.links
        return new


def quintic(stream):
    s = Spline(stream, 2)
    load = -s.dt * s.slope

    def run():
        level = s.start
        for _ in range(s.steps):
            u, driven = np.correlate(level, s.nodal), np.correlate(level, load)
            lower = s.eps * (u if s.p == 2 else u ** (s.p - 1))
            np.multiply(lower, u, out=s.speed)
            lower *= -s.p / s.dt
            np.multiply(lower, driven, out=s.reaction)
            driven *= s.speed + s.a
            level = s.advance(level, driven)
        return s.steps, np.correlate(level, s.nodal)

    return run


def forecast(level, differences):
    """As src/schemes/spline/estimate.ts. Returns the estimate and the new differences."""
    estimate, newer, smallest = level.copy(), [level], math.inf
    for older in differences[:MOST_DIFFERENCES]:
        difference = np.subtract(newer[-1], older, out=older)
        newer.append(difference)
        size = difference @ difference
        smallest = size if size < smallest else 0
        if smallest > 0:
            estimate += difference
    return estimate, newer


def largest(values):
    return max(values.max(), -values.min())


def sextic(stream):
    s = Spline(stream, 3)
    if s.p != 1:
        sys.exit("this baseline needs p = 1")
    lumped = s.eps * np.convolve(s.nodal, [1 / 4, 1 / 4])
    load, linear = -s.dt * s.slope, s.dt * (s.dispersion - s.a * s.slope)

    def step(old, estimate):
        driven, settled = np.correlate(old, load), np.correlate(old, linear)
        size, before = largest(old), math.inf
        for solves in range(1, 201):
            s.speed[:] = np.correlate(old + estimate, lumped)
            rhs = s.speed * driven
            rhs += settled
            new = s.advance(old, rhs)
            estimate -= new
            moved, estimate = largest(estimate[3:-3]), new
            if solves > 1 and moved * moved <= 1e-16 * size * (before - moved):
                return new, solves
            if moved <= 1e-14 * size or before <= moved <= 1e-9 * size:
                return new, solves
            before = moved
        sys.exit("the inner iteration did not converge")

    def run():
        level, differences, total = s.start.copy(), [], 0
        for _ in range(s.steps):
            estimate, differences = forecast(level, differences)
            level, solves = step(level, estimate)
            total += solves
        return total, np.correlate(level, s.nodal)

    return run


def fourier(stream):
    steps, nodes, dt, eps, p = stream.take(5)
    steps, nodes = int(steps), int(nodes)
    if p != 1:
        sys.exit("this baseline needs p = 1")
    wavenumbers, gains, frequencies = (stream.take(nodes // 2 + 1) for _ in range(3))
    u0 = stream.take(nodes)
    derivative, gain, turn = 1j * wavenumbers, -2 * dt * eps * gains + 0j, -2j * dt * frequencies
    gain[0] = 0
    both = np.empty((2, len(gain)), complex)

    def leap(spectrum):
        """2 dt times the rate of change. One call makes both inverse transforms."""
        both[0] = spectrum
        np.multiply(derivative, spectrum, out=both[1])
        u, ux = fft.irfft(both, nodes, overwrite_x=True)
        u *= ux
        change = fft.rfft(u, overwrite_x=True)
        change *= gain
        change += np.multiply(turn, spectrum, out=both[0])
        return change

    def run():
        previous = stage = fft.rfft(u0)
        current = previous.copy()
        for weight, fraction in (1 / 6, 1 / 2), (1 / 3, 1 / 2), (1 / 3, 1), (1 / 6, 0):
            rate = leap(stage) / 2
            current += weight * rate
            stage = previous + fraction * rate
        for _ in range(steps - 1):
            previous += leap(current)
            previous, current = current, previous
        return math.ceil(1.5 * (steps + 3)), fft.irfft(current, nodes)

    return run


def main():
    stream = Stream()
    repeats = int(stream.take(1)[0])
    run = {"quintic": quintic, "sextic": sextic, "fourier": fourier}[sys.argv[1]](stream)
    seconds = math.inf
    for _ in range(repeats):
        start = time.process_time()
        solves, u = run()
        seconds = min(seconds, time.process_time() - start)
    sys.stdout.buffer.write(np.concatenate([[seconds, solves], u]).tobytes())


if __name__ == "__main__":
    main()
