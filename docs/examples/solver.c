/* u_t + a u_x - mu u_xxt + eps u^p u_x = 0 by central differences and leapfrog steps, with u held at the ends.
 * It reads the plain-text request from one file and writes its answer to another.
 *
 *   cc -O2 solver.c -o solver -lm
 *   wavecheck verify --solver "./solver {request} {answer}" --request text --order-space 2 --order-time 2
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static double a, mu, eps, p, h;
static int n;

static void fail(const char *why) {
  fprintf(stderr, "%s\n", why);
  exit(1);
}

static double next(FILE *in) {
  double value;
  if (fscanf(in, "%lf", &value) != 1) fail("the request ends early");
  return value;
}

static double *array(size_t count) {
  double *values = calloc(count, sizeof *values);
  if (!values) fail("out of memory");
  return values;
}

static double flux(double u) { return a * u + eps * pow(u, p + 1) / (p + 1); }

/* to += span * u_t, where (1 - mu D2) u_t = -D0 flux(u) is solved by the Thomas algorithm. */
static void advance(double *to, double span, const double *u) {
  double *rate = array(n), *upper = array(n), off = -mu / (h * h);
  for (int i = 1; i < n - 1; i++) {
    double pivot = 1 - 2 * off - off * upper[i - 1];
    upper[i] = off / pivot;
    rate[i] = ((flux(u[i - 1]) - flux(u[i + 1])) / (2 * h) - off * rate[i - 1]) / pivot;
  }
  for (int i = n - 2; i > 0; i--) {
    rate[i] -= upper[i] * rate[i + 1];
    to[i] += span * rate[i];
  }
  free(rate);
  free(upper);
}

int main(int argc, char **argv) {
  FILE *in = argc == 3 ? fopen(argv[1], "r") : NULL, *out = in ? fopen(argv[2], "w") : NULL;
  if (!out) fail("usage: solver REQUEST ANSWER");
  a = next(in);
  double b = next(in), c = next(in);
  if (b != 0 || c != 0) fail("this solver has no u_xxx or u_xxxxt term");
  mu = next(in), eps = next(in), p = next(in);
  double left = next(in), right = next(in), dt = next(in);
  int count = (int)next(in);
  double *times = array(count);
  for (int k = 0; k < count; k++) times[k] = next(in);
  n = (int)next(in);
  double *x = array(n), *u = array(n), *before = array(n), *table = array((size_t)n * count);
  for (int i = 0; i < n; i++) x[i] = next(in), u[i] = next(in);
  h = (x[n - 1] - x[0]) / (n - 1);
  u[0] = left, u[n - 1] = right;

  long steps = 0;
  for (int k = 0; k < count; k++) {
    for (; steps < lround(times[k] / dt); steps++) {
      if (steps == 0) { /* The midpoint rule gives the second level. */
        double *middle = memcpy(array(n), u, n * sizeof *u);
        advance(middle, dt / 2, u);
        advance(memcpy(before, u, n * sizeof *u), dt, middle);
        free(middle);
      } else {
        advance(before, 2 * dt, u);
      }
      double *newest = before;
      before = u, u = newest;
    }
    memcpy(table + (size_t)k * n, u, n * sizeof *u);
  }

  for (int i = 0; i < n; i++) {
    fprintf(out, "%.17g", x[i]);
    for (int k = 0; k < count; k++) fprintf(out, " %.17g", table[(size_t)k * n + i]);
    fputc('\n', out);
  }
  return fclose(out) != 0;
}
