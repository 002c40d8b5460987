import numpy as np

def solve(x, u0, dt, T):
    k = 2 * np.pi * np.fft.rfftfreq(len(x), x[1] - x[0])
    half, v = np.exp(0.5j * dt * k**3), np.fft.rfft(u0)
    rate = lambda v: -3j * k * np.fft.rfft(np.fft.irfft(v, len(x)) ** 2)
    for _ in range(round(T / dt)):
        v = half * v
        v = half * (v + dt * rate(v + dt / 2 * rate(v)))
    return np.fft.irfft(v, len(x))
