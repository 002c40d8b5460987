/* KdV on a period: the leapfrog scheme of Zabusky and Kruskal, started by a midpoint step. Takes the text request. */
#include "request.h"

static void rate(double *u, double *f) {
  u[-1] = u[n - 1]; // @ seam
  u[-2] = u[n - 2]; // @ seam
  u[n] = u[0]; // @ seam
  u[n + 1] = u[1]; // @ seam
  for (int i = 0; i < n; i++) {
    f[i] = -eps * (u[i + 1] + u[i] + u[i - 1]) * (u[i + 1] - u[i - 1]) / (6 * h); // @ eps
    f[i] -= b * (u[i + 2] - 2 * u[i + 1] + 2 * u[i - 1] - u[i - 2]) / (2 * h * h * h); // @ b
  }
}

int main(void) {
  double *u = read_request(), *old = nodes(), *f = nodes();
  long done = 0;
  for (int j = 0; j < count; j++) {
    for (; done < lround(times[j] / dt); done++) { // @ clock
      rate(u, f);
      if (done == 0) {
        for (int i = 0; i < n; i++) old[i] = u[i] + dt * f[i] / 2;
        rate(old, f);
      }
      for (int i = 0; i < n; i++) {
        double next = done == 0 ? u[i] + dt * f[i] : old[i] + 2 * dt * f[i]; // @ stages
        old[i] = u[i];
        u[i] = next;
      }
    }
    u[n] = u[0];
    save(j, u);
  }
  return write_answer();
}
