/* All that the freestanding programs have: a start, an exit and a way to print. */
typedef unsigned int u32;
typedef unsigned long long u64;

static long call(long number, long first, long second, long third) {
  register long v0 asm("$2") = number, a0 asm("$4") = first, a1 asm("$5") = second, a2 asm("$6") = third;
  asm volatile("syscall" : "+r"(v0) : "r"(a0), "r"(a1), "r"(a2) : "$3", "$7", "$8", "$9", "$10", "$11", "$12", "$13", "$14", "$15", "$24", "$25", "hi", "lo", "memory");
  return v0;
}

static void show(u32 value) {
  char text[9];
  for (int digit = 0; digit < 8; digit++) text[digit] = "0123456789abcdef"[value >> (28 - 4 * digit) & 15];
  text[8] = '\n';
  call(4004, 1, (long)text, 9);
}

static void show_double(double value) {
  union { double real; u64 bits; } both = {value};
  show(both.bits >> 32);
  show(both.bits);
}

static void show_float(float value) {
  union { float real; u32 bits; } both = {value};
  show(both.bits);
}

int main(void);

void __start(void) { call(4001, main(), 0, 0); }
