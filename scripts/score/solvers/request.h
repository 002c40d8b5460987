/* Reads the text request and writes the answer, for the solvers in C. There are n cells. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static double a, b, c, mu, eps, p, left, right, dt, h, *times, *x, *frames;
static int count, n;

static double number(void) {
  double value;
  if (scanf("%lf", &value) != 1) exit(2);
  return value;
}

/* With room for ghost cells. */
static double *nodes(void) { return (double *)calloc(n + 9, sizeof(double)) + 4; }

static double *read_request(void) {
  double *head[] = {&a, &b, &c, &mu, &eps, &p, &left, &right, &dt};
  for (int i = 0; i < 9; i++) *head[i] = number();
  count = number();
  times = malloc(count * sizeof(double));
  for (int j = 0; j < count; j++) times[j] = number();
  n = number() - 1;
  x = nodes();
  double *u = nodes();
  for (int i = 0; i <= n; i++) x[i] = number(), u[i] = number();
  h = (x[n] - x[0]) / n;
  frames = malloc((n + 1) * count * sizeof(double));
  return u;
}

static void save(int j, const double *u) {
  for (int i = 0; i <= n; i++) frames[i * count + j] = u[i];
}

static int write_answer(void) {
  for (int i = 0; i <= n; i++) {
    printf("%.17g", x[i]);
    for (int j = 0; j < count; j++) printf(" %.17g", frames[i * count + j]);
    putchar('\n');
  }
  return 0;
}
