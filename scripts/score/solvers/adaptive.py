"""KdV-RLW on a period: Fourier collocation and SciPy's adaptive Dormand-Prince pair. It has no dt."""
import numpy as np
from scipy.integrate import solve_ivp


def solve(u0, dx, t_eval, a, b, mu, eps, rtol=1e-9):
    n = len(u0)
    k = 2 * np.pi * np.fft.rfftfreq(n, dx)  # @ period
    inertia = 1 + mu * k**2  # @ u_t mu

    def rate(t, u):
        v = np.fft.rfft(u)
        terms = 1j * k * a * v  # @ a
        terms = terms - 1j * b * k**3 * v  # @ b
        terms = terms + 0.5j * eps * k * np.fft.rfft(u**2)  # @ eps
        return np.fft.irfft(-terms / inertia, n)  # @ speed

    return solve_ivp(rate, (0, t_eval[-1]), u0, t_eval=t_eval, rtol=rtol, atol=rtol)
