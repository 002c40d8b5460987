"""The method of core.mjs, wrapped as people wrap theirs."""
import ctypes
import os
import sys
from types import SimpleNamespace

import numpy as np
from neighbour import march


def to(u, h, dt, t, **options):
    return march(u, h, dt, round(t / dt), **options)


def noisy(x, u0, dt, times, a=1.0, eps=1e-12, verbose=True):
    assert eps == 1e-12 and sys.stdin.read() == ""
    print("chatter", end="")
    ctypes.CDLL(None).puts(b"from C")
    os.system("echo from a child")
    return [to(u0, x[1] - x[0], dt, t, a=a) for t in times]


def nodes_by_frames(u0, dx, dt, t_eval, /):
    return SimpleNamespace(t=t_eval, y=np.column_stack([to(u0, dx, dt, t) for t in t_eval]).astype(complex))


def history(u_init, L, N, dt, *, t_max):
    t = dt * np.arange(round(t_max / dt) + 1)
    return t, np.array([to(u_init, L / N, dt, each) for each in t])


def from_zero(u0, h, dt, t):
    frames = [u0]
    for span in np.diff(t):
        frames.append(to(frames[-1], h, dt, span))
    return np.array(frames)


def time_grid(u0, x, t):
    return np.array([march(u0, x[1] - x[0], t[1] - t[0], step) for step in range(len(t))])


def destructive(x, u, k, nt, params):
    x -= x[0]
    u[:] = march(u, x[1], k, nt, a=params.a)


def own_grid(f, a, b, N, tau, T):
    x = np.linspace(a, b, N, endpoint=False)
    return x, to(f(x), x[1] - x[0], tau, T)


def generator(u0, h, dt, times):
    frame = np.empty_like(u0)
    for t in times:
        frame[:] = to(u0, h, dt, t)
        yield t, frame


def by_time(u0, h, dt, times):
    return {t: to(u0, h, dt, t) for t in times}


def lists(u0, h, dt, T):
    return to(np.array(u0[:1] + u0[1:]) if u0 + [] else None, h, dt, T).tolist()


def forced(x, u0, dt, T, f=None):
    return to(u0, x[1] - x[0], dt, T, source=lambda t: f(x, t) if f else 0)


def imaginary(u0, h, dt, T):
    return to(u0, h, dt, T) * (1j if T > 0.3 else 1)


def fragile(u0, h, dt, T):
    print("about to start")
    return to(u0, h, dt, T) if T < 0.3 else u0[len(u0)]


def segfault(u0, h, dt, T):
    return to(u0, h, dt, T) if T < 0.3 else ctypes.string_at(0)


if __name__ == "__main__":
    sys.exit("the guard did not hold")
