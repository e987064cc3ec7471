/* Four kinds of work for a compiled program. The first argument chooses one, and it prints a checksum. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SIEVE_SIZE = 8000000, SORT_SIZE = 4000000 };

static char is_prime[SIEVE_SIZE];

static long sieve(void) {
  long count = 0;
  for (int round = 0; round < 20; round++) {
    memset(is_prime, 1, sizeof is_prime);
    for (int i = 2; i < SIEVE_SIZE; i++) {
      if (!is_prime[i]) continue;
      count++;
      for (int multiple = 2 * i; multiple < SIEVE_SIZE; multiple += i) is_prime[multiple] = 0;
    }
  }
  return count;
}

static int fib(int n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }

static int by_value(const void *one, const void *other) { return *(const int *)one - *(const int *)other; }

static long sort(void) {
  int *values = malloc(SORT_SIZE * sizeof *values);
  for (int i = 0; i < SORT_SIZE; i++) values[i] = rand() >> 1;
  qsort(values, SORT_SIZE, sizeof *values, by_value);
  return values[5];
}

static long format(void) {
  long length = 0;
  char text[64];
  for (int i = 0; i < 500000; i++) length += sprintf(text, "%d %f %s", i, i * 0.37, "x");
  return length;
}

int main(int argc, char **argv) {
  if (strcmp(argv[1], "sieve") == 0) printf("%ld\n", sieve());
  if (strcmp(argv[1], "fib") == 0) printf("%d\n", fib(40));
  if (strcmp(argv[1], "qsort") == 0) printf("%ld\n", sort());
  if (strcmp(argv[1], "sprintf") == 0) printf("%ld\n", format());
  return 0;
}
