/* What a course's programs ask of the C library. */
#include <errno.h>
#include <math.h>
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

static jmp_buf escape;
static __thread int calls;

static int by_value(const void *one, const void *other) {
  calls++;
  return *(const int *)one - *(const int *)other;
}

static void descend(int depth) {
  if (depth == 0) longjmp(escape, 7);
  descend(depth - 1);
}

static void use_a_file(void) {
  char line[40];
  struct stat status;
  FILE *file = fopen("notes.txt", "w");
  fprintf(file, "first\nsecond %d\n", 2);
  fclose(file);
  file = fopen("notes.txt", "r");
  fstat(fileno(file), &status);
  fseek(file, -9, SEEK_END);
  printf("%ld of %ld: ", ftell(file), (long)status.st_size);
  printf("%s", fgets(line, sizeof line, file));
  fclose(file);
  if (!fopen("missing", "r")) puts(strerror(errno));
}

int main(int argc, char **argv) {
  int count;
  double real;
  char word[20];
  if (scanf("%d %lf %19s", &count, &real, word) != 3) return 1;
  printf("%d %s | %-6s|%08.3f|%e|%g|%llx|\n", argc, argv[1], word, real, exp(real), pow(real, 0.3), 1ULL << 40);
  printf("%f %ld %lld %.3f\n", sqrt(-real), lrint(real), 123456789012345LL / count, sin(real) + strtod("1e-2", 0));
  /* It overtakes what is still in the buffer, unless that goes to a terminal. */
  write(1, "direct\n", 7);

  int *values = malloc(count * sizeof *values);
  for (int i = 0; i < count; i++) values[i] = rand() % 1000;
  qsort(values, count, sizeof *values, by_value);
  printf("%d %d after %d\n", values[0], values[count - 1], calls);
  for (int round = 0; round < 3; round++) {
    char *large = calloc(20 << 20, 1);
    printf("%d ", large[1 << 20]);
    large[1 << 20] = 9;
    free(realloc(large, round ? 100 : 21 << 20));
  }
  if (setjmp(escape) == 0) descend(10);
  use_a_file();
  printf("%d %d\n", time(0) > 1600000000, getchar());
  fprintf(stderr, "done\n");
  return 42;
}
