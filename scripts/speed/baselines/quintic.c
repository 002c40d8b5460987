// quintic-rubin-graves with one solve a step, for b = 0.
#define W 2
#define FIELDS 2
#define POWER 2
#include "spline.h"

static int step(int count) {
  const double *restrict level = old;
  double *restrict speed = matrix.first, *restrict reaction = matrix.second, *restrict load = rhs;
#pragma omp simd
  for (int i = 0; i < rows; i++) {
    double u = stencil(DEGREE, nodal, level + i), ux = stencil(WIDTH, slope_weights, level + i);
    double lower = eps * power(u, POWER - 1);
    speed[i] = lower * u;
    reaction[i] = POWER * lower * ux;
    load[i] = -dt * (a + lower * u) * ux;
  }
  advance();
  return 1;
}

int main(void) {
  read_run();
  report(repeats, run, cells + 1);
}
