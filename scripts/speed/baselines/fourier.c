// fourier-leapfrog for p = 1 and an even number of nodes: three real transforms a step, on measured FFTW plans.
#include "harness.h"

#include <fftw3.h>

static int steps, nodes, length;
static double dt, eps, *u0, *u, *ux, *copy, *forcing, *current, *previous, *stage, *rate;
// Spectra are (re, im) pairs. Each symbol has one number a mode.
static double *wavenumbers, *gains, *frequencies;
static fftw_plan forward, inverse;

// to += span * (the rate of change of the spectrum `at`).
static void add_rate(double *restrict to, double span, const double *restrict at) {
  // FFTW's inverse destroys its input and does not scale, so one pass makes both inputs and the product scales.
#pragma omp simd
  for (int mode = 0; mode < length / 2; mode++) {
    double re = copy[2 * mode] = at[2 * mode], im = copy[2 * mode + 1] = at[2 * mode + 1];
    forcing[2 * mode] = -wavenumbers[mode] * im;
    forcing[2 * mode + 1] = wavenumbers[mode] * re;
  }
  fftw_execute_dft_c2r(inverse, (fftw_complex *)copy, u);
  fftw_execute_dft_c2r(inverse, (fftw_complex *)forcing, ux);
  const double factor = -eps / nodes / nodes;
#pragma omp simd
  for (int j = 0; j < nodes; j++) ux[j] *= factor * u[j];
  fftw_execute(forward);
  forcing[0] = 0;
#pragma omp simd
  for (int mode = 0; mode < length / 2; mode++) {
    to[2 * mode] += span * (gains[mode] * forcing[2 * mode] + frequencies[mode] * at[2 * mode + 1]);
    to[2 * mode + 1] += span * (gains[mode] * forcing[2 * mode + 1] - frequencies[mode] * at[2 * mode]);
  }
}

static void runge_kutta(const double *from, double *to) {
  const double weights[] = {1 / 6.0, 1 / 3.0, 1 / 3.0, 1 / 6.0}, fractions[] = {0.5, 0.5, 1, 0};
  memcpy(stage, from, length * sizeof(double));
  memcpy(to, from, length * sizeof(double));
  for (int s = 0; s < 4; s++) {
    add_rate(memset(rate, 0, length * sizeof(double)), dt, stage);
    for (int j = 0; j < length; j++) {
      to[j] += weights[s] * rate[j];
      stage[j] = from[j] + fractions[s] * rate[j];
    }
  }
}

static double run(double *values) {
  fftw_execute_dft_r2c(forward, memcpy(ux, u0, nodes * sizeof(double)), (fftw_complex *)current);
  for (int count = 0; count < steps; count++) {
    double *next = previous;
    if (count == 0) runge_kutta(current, next);
    else add_rate(next, 2 * dt, current);
    previous = current;
    current = next;
  }
  fftw_execute_dft_c2r(inverse, (fftw_complex *)current, u);
  for (int j = 0; j < nodes; j++) values[j] = u[j] / nodes;
  return ceil(1.5 * (steps + 3));
}

int main(void) {
  int repeats = read_number();
  steps = read_number(), nodes = read_number(), dt = read_number(), eps = read_number();
  if (read_number() != 1 || nodes % 2) fail("this baseline needs p = 1 and an even number of nodes");
  int modes = nodes / 2 + 1;
  length = 2 * modes;
  double **arrays[] = {&u0, &u, &ux, &copy, &forcing, &current, &previous, &stage, &rate};
  for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++) *arrays[i] = zeros(length);
  read_into(wavenumbers = zeros(modes), modes);
  read_into(gains = zeros(modes), modes);
  read_into(frequencies = zeros(modes), modes);
  read_into(u0, nodes);
  // The plans of the first round are kept in that file, since measuring takes seconds.
  const char *wisdom = getenv("WISDOM");
  if (wisdom) fftw_import_wisdom_from_filename(wisdom);
  forward = fftw_plan_dft_r2c_1d(nodes, ux, (fftw_complex *)forcing, FFTW_MEASURE | FFTW_DESTROY_INPUT);
  inverse = fftw_plan_dft_c2r_1d(nodes, (fftw_complex *)copy, u, FFTW_MEASURE);
  if (wisdom) fftw_export_wisdom_to_filename(wisdom);
  report(repeats, run, nodes);
}
