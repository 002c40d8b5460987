import numpy as np

def solve(x, u, dt, T, a, mu, eps):
    k = 2 * np.pi * np.fft.rfftfreq(len(x), x[1] - x[0])
    def rate(u):
        flux = np.fft.rfft(a * u + eps * u**2 / 2)
        return np.fft.irfft(-1j * k * flux / (1 + mu * k**2), len(x))
    for _ in range(round(T / dt)):
        u = u + dt * rate(u + dt / 2 * rate(u))
    return u
