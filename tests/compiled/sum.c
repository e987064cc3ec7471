#include <stdio.h>

int total;

int square(int n) {
  return n * n;
}

int main(void) {
  for (int i = 1; i <= 4; i++) {
    total += square(i);
  }
  printf("total %d\n", total);
  return 0;
}
