/* RLW with held ends: central differences, the Thomas algorithm and classical Runge-Kutta. Takes the text request. */
#include "request.h"

static double *sweep;

static void rate(double *u, double *f) {
  u[0] = left; // @ ends
  u[n] = right; // @ ends
  double beside = -mu / (h * h); // @ mu
  double diagonal = 1 + 2 * mu / (h * h); // @ u_t mu
  f[0] = f[n] = 0;
  for (int i = 1; i < n; i++) { // @ ends
    double force = a * (u[i + 1] - u[i - 1]) / (2 * h); // @ a
    force += eps * u[i] * (u[i + 1] - u[i - 1]) / (2 * h); // @ eps
    double pivot = diagonal - beside * sweep[i - 1];
    sweep[i] = beside / pivot;
    f[i] = (-force - beside * f[i - 1]) / pivot;
  }
  for (int i = n - 2; i > 0; i--) f[i] -= sweep[i] * f[i + 1];
}

int main(void) {
  double *u = read_request(), *w = nodes(), *k1 = nodes(), *k2 = nodes(), *k3 = nodes(), *k4 = nodes();
  sweep = nodes();
  long done = 0;
  for (int j = 0; j < count; j++) {
    for (; done < lround(times[j] / dt); done++) { // @ clock
      rate(u, k1);
      for (int i = 0; i <= n; i++)
        w[i] = u[i] + dt / 2 * k1[i]; // @ stages
      rate(w, k2);
      for (int i = 0; i <= n; i++)
        w[i] = u[i] + dt / 2 * k2[i]; // @ stages
      rate(w, k3);
      for (int i = 0; i <= n; i++)
        w[i] = u[i] + dt * k3[i]; // @ stages
      rate(w, k4);
      for (int i = 0; i <= n; i++)
        u[i] += dt / 6 * (k1[i] + 2 * k2[i] + 2 * k3[i] + k4[i]); // @ stages
    }
    save(j, u);
  }
  return write_answer();
}
