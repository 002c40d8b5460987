"""KdV-Burgers on a period: Strang splitting into the exact linear flow and a midpoint step of the nonlinear one."""
import numpy as np


def solve(x, u0, dt, times, b, nu, eps):
    n = len(x)
    k = 2 * np.pi * np.fft.fftfreq(n, x[1] - x[0])
    symbol = 1j * b * k**3  # @ b
    symbol = symbol - nu * k**2  # @ nu
    half = np.exp(symbol * dt / 2)  # @ b nu

    def linear(u):
        return np.fft.ifft(half * np.fft.fft(u)).real

    def rate(u):
        return -eps / 2 * np.fft.ifft(1j * k * np.fft.fft(u**2)).real  # @ eps

    u, done = u0, 0
    frames = np.empty((n, len(times)))
    for column, t in enumerate(times):
        while done < round(t / dt):  # @ clock
            u = linear(u)
            middle = u + dt / 2 * rate(u)  # @ stages
            u = u + dt * rate(middle)  # @ stages eps
            u = linear(u)
            done += 1
        frames[:, column] = u
    return x, frames
