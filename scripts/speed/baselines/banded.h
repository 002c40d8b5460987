// The elimination of src/numerics/banded/two-sided.ts for half-width W: from both ends at once, one end a lane, with the rows
// assembled, the pivots checked and the right-hand side swept in the same pass. All loops over W are unrolled.
#include <immintrin.h>

#define WIDTH (2 * W + 1)
#define LARGEST_GROWTH 1e8
#define UNROLLED _Pragma("GCC unroll 8")

typedef __m128d pair;

// Row i is constant + by_first * first[i] + by_second * second[i], but for the W rows at each end.
typedef struct {
  int rows;
  double constant[WIDTH], by_first[WIDTH], by_second[WIDTH];
  double *first, *second;
  // Lane 0 counts from the top and lane 1, mirrored, from the bottom.
  pair ends[W][WIDTH];
  // For each pair of rows: the swept right-hand side, then the entries right of the unit diagonal.
  pair (*upper)[W + 1];
} Matrix;

static inline double entry(const Matrix *m, int row, int k) {
  return m->constant[k] + m->by_first[k] * m->first[row] + (FIELDS > 1 ? m->by_second[k] * m->second[row] : 0);
}

// Clears one pair of rows with those before it, which `before` holds, farthest first. Returns its growth.
static inline pair eliminate(pair row[WIDTH], pair y, pair before[W][W + 1], pair out[W + 1]) {
  UNROLLED for (int j = 0; j < W; j++) {
    y -= row[j] * before[j][0];
    UNROLLED for (int k = 1; k <= W; k++) row[j + k] -= row[j] * before[j][k];
  }
  pair inverse = 1 / row[W], growth = {0};
  UNROLLED for (int k = 0; k <= W; k++) {
    pair value = (k == 0 ? y : row[W + k]) * inverse;
    UNROLLED for (int j = 0; j < W - 1; j++) before[j][k] = before[j + 1][k];
    before[W - 1][k] = out[k] = value;
    if (k > 0) growth += value * value;
  }
  return growth;
}

static void sweep_inward(const Matrix *m, const double *restrict rhs, int pairs) {
  const int last = m->rows - 1;
  const double *restrict first = m->first, *restrict second = m->second;
  pair(*restrict upper)[W + 1] = m->upper;
  pair before[W][W + 1] = {0}, weights[3][WIDTH], row[WIDTH], growth = {0};
  UNROLLED for (int k = 0; k < WIDTH; k++) {
    weights[0][k] = (pair){m->constant[k], m->constant[2 * W - k]};
    weights[1][k] = (pair){m->by_first[k], m->by_first[2 * W - k]};
    weights[2][k] = (pair){m->by_second[k], m->by_second[2 * W - k]};
  }
  for (int i = 0; i < W; i++) {
    UNROLLED for (int k = 0; k < WIDTH; k++) row[k] = m->ends[i][k];
    growth = _mm_max_pd(growth, eliminate(row, (pair){rhs[i], rhs[last - i]}, before, upper[i]));
  }
  for (int i = W; i < pairs; i++) {
    UNROLLED for (int k = 0; k < WIDTH; k++) {
      row[k] = weights[0][k] + weights[1][k] * (pair){first[i], first[last - i]};
      if (FIELDS > 1) row[k] += weights[2][k] * (pair){second[i], second[last - i]};
    }
    growth = _mm_max_pd(growth, eliminate(row, (pair){rhs[i], rhs[last - i]}, before, upper[i]));
  }
  if (!(growth[0] < LARGEST_GROWTH && growth[1] < LARGEST_GROWTH)) fail("a pivot vanished");
}

static void solve_middle(const Matrix *m, double *rhs, int pairs) {
  const int size = m->rows - 2 * pairs, last = size + 2 * W - 1;
  double dense[W + 1][3 * W + 1] = {0}, *x = rhs + pairs;
  for (int i = 0; i < size; i++) {
    double *row = dense[i];
    for (int k = 0; k < WIDTH; k++) row[i + k] = entry(m, pairs + i, k);
    for (int j = 0; j < W; j++) {
      const pair *swept = m->upper[pairs - W + j];
      x[i] -= row[j] * swept[0][0] + row[last - j] * swept[0][1];
      for (int k = 1; k <= W; k++) {
        row[j + k] -= row[j] * swept[k][0];
        row[last - j - k] -= row[last - j] * swept[k][1];
      }
    }
    for (int j = 0; j < i; j++) {
      x[i] -= row[W + j] * x[j];
      for (int k = j + 1; k < size; k++) row[W + k] -= row[W + j] * dense[j][W + k];
    }
    double inverse = 1 / row[W + i];
    x[i] *= inverse;
    for (int k = i + 1; k < size; k++) row[W + k] *= inverse;
  }
  for (int k = size - 1; k > 0; k--) {
    for (int i = 0; i < k; i++) x[i] -= dense[i][W + k] * x[k];
  }
}

// Overwrites `rhs` with the solution.
static void solve_banded(const Matrix *m, double *restrict rhs) {
  const int last = m->rows - 1, pairs = (m->rows - W) / 2;
  pair(*restrict upper)[W + 1] = m->upper;
  sweep_inward(m, rhs, pairs);
  solve_middle(m, rhs, pairs);
  pair known[W];
  UNROLLED for (int k = 0; k < W; k++) known[k] = (pair){rhs[pairs + k], rhs[last - pairs - k]};
  for (int i = pairs - 1; i >= 0; i--) {
    pair x = upper[i][0];
    UNROLLED for (int k = W; k > 0; k--) x -= upper[i][k] * known[k - 1];
    UNROLLED for (int k = W - 1; k > 0; k--) known[k] = known[k - 1];
    known[0] = x;
    rhs[i] = x[0];
    rhs[last - i] = x[1];
  }
}
