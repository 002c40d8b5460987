// sextic-subdomain with its inner iteration run to convergence, from the forecast of src/schemes/spline/estimate.ts.
#define W 3
#define FIELDS 1
#define POWER 1
#include "spline.h"

#define ORDERS 7

static double *differences[ORDERS], *slope, *settled, *sum, lumped[WIDTH];

// Stores a new difference, and returns the one of the next order.
static inline double renew(int order, int i, double newer) {
  double older = differences[order][i];
  differences[order][i] = newer;
  return newer - older;
}

// Writes the first estimate to `next`, and returns the largest magnitude in `old`.
static double forecast(int count) {
  double largest = 0, s1 = 0, s2 = 0, s3 = 0, s4 = 0, s5 = 0, s6 = 0;
#pragma omp simd reduction(max : largest) reduction(+ : s1, s2, s3, s4, s5, s6)
  for (int i = 0; i < length; i++) {
    double d0 = old[i], d1 = renew(0, i, d0), d2 = renew(1, i, d1), d3 = renew(2, i, d2);
    double d4 = renew(3, i, d3), d5 = renew(4, i, d4), d6 = differences[6][i] = renew(5, i, d5);
    s1 += d1 * d1, s2 += d2 * d2, s3 += d3 * d3, s4 += d4 * d4, s5 += d5 * d5, s6 += d6 * d6;
    largest = fabs(d0) > largest ? fabs(d0) : largest;
  }
  double sizes[ORDERS] = {0, s1, s2, s3, s4, s5, s6}, taken[ORDERS] = {1, count > 0};
  for (int order = 2; order < ORDERS && order <= count && sizes[order] < sizes[order - 1]; order++) taken[order] = 1;
#pragma omp simd
  for (int i = 0; i < length; i++) {
    double total = differences[0][i];
    UNROLLED for (int order = 1; order < ORDERS; order++) total += taken[order] * differences[order][i];
    next[i] = total;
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
  for (int order = 0; order < ORDERS; order++) differences[order] = zeros(length);
  slope = zeros(rows), settled = zeros(rows), sum = zeros(length);
  for (int k = 0; k < WIDTH; k++) lumped[k] = ((k < DEGREE ? nodal[k] : 0) + (k > 0 ? nodal[k - 1] : 0)) / 4;
  report(repeats, run, cells + 1);
}
