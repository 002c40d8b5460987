// sextic-subdomain with its inner iteration run to convergence, from the forecast of src/schemes/spline/forecast.ts.
#define W 3
#define FIELDS 1
#define POWER 1
#include "spline.h"

#define MOST_DIFFERENCES 6

static double *differences[MOST_DIFFERENCES + 1], *slope, *settled, *sum, lumped[WIDTH];

// Writes the first estimate to `next`, and returns the largest magnitude in `old`.
static double forecast(int count) {
  double *spare = differences[MOST_DIFFERENCES], smallest = INFINITY, largest = 0;
  memmove(differences + 1, differences, MOST_DIFFERENCES * sizeof(double *));
  differences[0] = spare;
#pragma omp simd reduction(max : largest)
  for (int i = 0; i < length; i++) {
    double value = spare[i] = next[i] = old[i];
    largest = fabs(value) > largest ? fabs(value) : largest;
  }
  for (int order = 1; order <= count && order <= MOST_DIFFERENCES; order++) {
    double *restrict newer = differences[order - 1], *restrict older = differences[order], size = 0;
#pragma omp simd reduction(+ : size)
    for (int i = 0; i < length; i++) {
      older[i] = newer[i] - older[i];
      size += older[i] * older[i];
    }
    smallest = size < smallest ? size : 0;
    if (smallest == 0) continue;
#pragma omp simd
    for (int i = 0; i < length; i++) next[i] += older[i];
  }
  return largest;
}

static int step(int count) {
  double size = forecast(count), before = INFINITY;
#pragma omp simd
  for (int i = 0; i < rows; i++) {
    slope[i] = stencil(WIDTH, slope_weights, old + i);
    settled[i] = stencil(WIDTH, dispersion, old + i);
  }
  for (int solves = 1; solves <= 200; solves++) {
#pragma omp simd
    for (int i = 0; i < length; i++) sum[i] = old[i] + next[i];
#pragma omp simd
    for (int i = 0; i < rows; i++) {
      double speed = matrix.first[i] = eps * power(stencil(WIDTH, lumped, sum + i), POWER);
      rhs[i] = dt * (settled[i] - (a + speed) * slope[i]);
    }
    double moved = advance();
    if (solves > 1 && moved * moved <= 1e-16 * size * (before - moved)) return solves;
    if (moved <= 1e-14 * size || (moved >= before && moved <= 1e-9 * size)) return solves;
    before = moved;
  }
  fail("the inner iteration did not converge");
  return 0;
}

int main(void) {
  read_run();
  for (int order = 0; order <= MOST_DIFFERENCES; order++) differences[order] = zeros(length);
  slope = zeros(rows), settled = zeros(rows), sum = zeros(length);
  for (int k = 0; k < WIDTH; k++) lumped[k] = ((k < DEGREE ? nodal[k] : 0) + (k > 0 ? nodal[k - 1] : 0)) / 4;
  report(repeats, run, cells + 1);
}
