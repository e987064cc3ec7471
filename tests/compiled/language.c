/* What a compiler makes of ordinary C. */
#include "bare.h"

struct __attribute__((packed)) record { char tag; int value; short small; };
struct bits { unsigned low : 3; int middle : 11; unsigned high : 9; };

static struct record records[5];
static volatile u32 seed = 12345;

static u32 next(void) { return seed = seed * 1103515245 + 12345; }
static int fibonacci(int n) { return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2); }
static int twice(int x) { return 2 * x; }
static int negated(int x) { return -x; }
static int (*volatile const choices[])(int) = {twice, negated};

static u32 mix(u32 x, u32 y) {
  switch (x >> 8 & 7) {
    case 0: return x / (y | 1);
    case 1: return (int)x % (int)(y >> 9 | 1);
    case 2: return x >> (y & 31) | x << (-y & 31);
    case 3: return __builtin_bswap32(x);
    case 4: return (signed char)x + (short)y;
    case 5: return __builtin_clz(y | 1);
    case 6: return (u64)x * y >> 32;
    default: return choices[y >> 4 & 1](x >> 2);
  }
}

int main(void) {
  u32 sum = 0;
  long long wide = 0;
  double real = 0;
  struct bits bits = {0};
  for (int round = 0; round < 3000; round++) {
    u32 x = next(), y = next();
    struct record *record = &records[round % 5];
    record->value += x;
    record->small = y;
    bits.middle += x >> 7;
    bits.high ^= y >> 3;
    wide += (long long)(int)x * (int)(y >> 12);
    real = real * 0.75 + (float)(int)y / 3 + (x > y ? x : 1.5);
    sum = sum * 31 + mix(x, y) + records[y % 5].value + bits.middle + bits.high + (real < 1e9) + (int)(real / 16);
    if (round % 500 == 0) show(sum);
  }
  for (u32 byte = 0; byte < sizeof records; byte++) show(((unsigned char *)records)[byte]);
  show(wide >> 32);
  show_double(real);
  show(fibonacci(15));
  return sum & 63;
}
