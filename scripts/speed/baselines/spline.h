// The Crank-Nicolson solve of src/schemes/spline/ on splines of degree W + 3, with W conditions at each end that are
// the same at both and have the value 0. The power p is the constant POWER, which lets the compiler vectorise the loops.
#include "harness.h"

#include "banded.h"

#define DEGREE (W + 3)
#define LINKS 3

static Matrix matrix;
static int repeats, steps, cells, rows, length;
static double dt, a, eps, nodal[DEGREE], slope_weights[WIDTH], dispersion[WIDTH], links[LINKS][W];
static double *start, *old, *next, *rhs;

static inline double stencil(int width, const double *restrict weights, const double *restrict values) {
  double sum = weights[0] * values[0];
  UNROLLED for (int k = 1; k < width; k++) sum += weights[k] * values[k];
  return sum;
}

static inline double power(double base, int exponent) { return exponent == 0 ? 1 : base * power(base, exponent - 1); }

static void read_run(void) {
  repeats = read_number(), steps = read_number(), cells = read_number();
  dt = read_number(), a = read_number(), eps = read_number();
  if (read_number() != POWER) fail("compiled for another power");
  length = cells + DEGREE, rows = length - 2 * W;
  start = zeros(length), old = zeros(length), next = zeros(length), rhs = zeros(rows);
  matrix = (Matrix){.rows = rows, .first = zeros(rows), .second = zeros(rows), .upper = (void *)zeros(rows * (W + 1))};
  read_into(nodal, DEGREE);
  read_into(slope_weights, WIDTH);
  read_into(dispersion, WIDTH);
  read_into(matrix.constant, WIDTH);
  read_into(matrix.by_first, WIDTH);
  read_into(matrix.by_second, WIDTH);
  read_into(*links, LINKS * W);
  read_into(start, length);
}

// Sets `next` to `old` plus the solution, and returns how far that moved it.
static double advance(void) {
  for (int i = 0; i < W; i++) {
    pair *row = matrix.ends[i];
    for (int k = 0; k < WIDTH; k++) row[k] = (pair){entry(&matrix, i, k), entry(&matrix, rows - 1 - i, 2 * W - k)};
    for (int ghost = i; ghost < W; ghost++) {
      for (int j = 0; j < LINKS; j++) row[W + j - i] += row[ghost - i] * links[j][ghost];
    }
  }
  solve_banded(&matrix, rhs);
  const double *restrict from = old + W, *restrict change = rhs;
  double *restrict to = next + W, moved = 0;
#pragma omp simd reduction(max : moved)
  for (int i = 0; i < rows; i++) {
    double value = from[i] + change[i], step = fabs(value - to[i]);
    moved = step > moved ? step : moved;
    to[i] = value;
  }
  for (int ghost = 0; ghost < W; ghost++) {
    pair value = {0};
    for (int j = 0; j < LINKS; j++) value += links[j][ghost] * (pair){to[j], to[rows - 1 - j]};
    next[ghost] = value[0];
    next[length - 1 - ghost] = value[1];
  }
  return moved;
}

// Takes step number `count` from `old` to `next`, and returns its number of solves.
static int step(int count);

static double run(double *u) {
  double solves = 0;
  memcpy(old, start, length * sizeof(double));
  for (int count = 0; count < steps; count++) {
    solves += step(count);
    double *spare = old;
    old = next;
    next = spare;
  }
  for (int i = 0; i <= cells; i++) u[i] = stencil(DEGREE, nodal, old + i);
  return solves;
}
