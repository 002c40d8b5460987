// What the C baselines share. Standard input and output are streams of doubles, laid out as in ../runs.mjs.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static void fail(const char *message) {
  fprintf(stderr, "%s\n", message);
  exit(1);
}

static double *zeros(int count) {
  size_t bytes = 64 * (count / 8 + 1);
  double *values = aligned_alloc(64, bytes);
  if (!values) fail("out of memory");
  return memset(values, 0, bytes);
}

static void read_into(double *values, int count) {
  if (fread(values, sizeof(double), count, stdin) != (size_t)count) fail("the input is too short");
}

static double read_number(void) {
  double value;
  read_into(&value, 1);
  return value;
}

static double cpu_seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
  return now.tv_sec + 1e-9 * now.tv_nsec;
}

// `run` takes all the steps from the initial data, writes u and returns its number of solves.
static void report(int repeats, double (*run)(double *u), int nodes) {
  double *answer = zeros(nodes + 2);
  answer[0] = INFINITY;
  for (int repeat = 0; repeat < repeats; repeat++) {
    double start = cpu_seconds();
    answer[1] = run(answer + 2);
    answer[0] = fmin(answer[0], cpu_seconds() - start);
  }
  fwrite(answer, sizeof(double), nodes + 2, stdout);
}
