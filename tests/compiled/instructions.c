/* The instructions and corners that a compiler seldom chooses, in every rounding mode. */
#include "bare.h"

static volatile double reals[] = {0, -0.0, 1, -2.5, 3.5, 0.1, 1e308, 5e-324, 16777217, 3e9, __builtin_inf(), __builtin_nan("")};
static volatile u32 integers[] = {0, 1, 0x80000000, 0xffffffff, 0x12348680, 37};
static u32 digest;

static void note(u32 value) { digest = digest * 33 + value + (digest >> 27); }
static void note_float(float value) { note(((union { float real; u32 bits; }){value}).bits); }
static void note_double(double value) {
  u64 bits = ((union { double real; u64 bits; }){value}).bits;
  note(bits >> 32);
  note(bits);
}

#define INTEGER(text) { u32 r = y; asm volatile(".set push\n.set noreorder\n" text "\n.set pop" : "+&r"(r) : "r"(x), "r"(y) : "hi", "lo", "$31"); note(r); }
#define LIKELY(branch) INTEGER(branch ", 1f\n addiu %0, %0, 1\n addiu %0, %0, 16\n1:")
#define REAL(name, operands) { \
  double d; float f; \
  asm volatile(name ".d " operands : "=f"(d) : "f"(x), "f"(y)); note_double(d); \
  asm volatile(name ".s " operands : "=f"(f) : "f"(small_x), "f"(small_y)); note_float(f); }
#define COMPARE(name) { u32 r = 0; \
  asm volatile(".set push\n.set noreorder\nc." name ".d $fcc3, %1, %2\n bc1tl $fcc3, 1f\n addiu %0, %0, 1\n1: c." name ".s %3, %4\n bc1fl 2f\n addiu %0, %0, 2\n2:\n.set pop" \
               : "+r"(r) : "f"(x), "f"(y), "f"(small_x), "f"(small_y) : "$fcc0", "$fcc3"); note(r); }

static void on_integers(u32 x, u32 y) {
  INTEGER("rotr %0, %1, 5") INTEGER("rotrv %0, %1, %2") INTEGER("wsbh %0, %1") INTEGER("seb %0, %1") INTEGER("seh %0, %1")
  INTEGER("ext %0, %1, 0, 32") INTEGER("ext %0, %1, 7, 9") INTEGER("ins %0, %1, 31, 1") INTEGER("ins %0, %1, 4, 13")
  INTEGER("mtlo %2\n mul %0, %1, %1\n mflo %0") INTEGER("sync\n pref 0, 0($sp)\n synci 0($sp)\n ehb")
  LIKELY("beql %1, %2") LIKELY("bnel %1, %2") LIKELY("blezl %1") LIKELY("bgtzl %1") LIKELY("bltzl %1") LIKELY("bgezl %1")
  LIKELY("bltzall %1") LIKELY("bgezall %1")
  u32 cell[2] = {x, ~y};
  for (int offset = 0; offset < 4; offset++) {
    u32 left = y, right = y;
    asm volatile("lwl %0, 0(%2)\n lwr %1, 0(%2)\n swl %3, 4(%2)\n swr %3, 0(%2)" : "+&r"(left), "+&r"(right) : "r"((char *)cell + offset), "r"(x + 9) : "memory");
    note(left), note(right), note(cell[0]), note(cell[1]);
  }
  note(__sync_fetch_and_add(cell, y)), note(cell[0]);
  note_float((int)x);
}

static void on_reals(double x, double y) {
  float small_x = x, small_y = y, f;
  REAL("add", "%0, %1, %2") REAL("sub", "%0, %1, %2") REAL("mul", "%0, %1, %2") REAL("div", "%0, %1, %2")
  REAL("sqrt", "%0, %1") REAL("recip", "%0, %1") REAL("rsqrt", "%0, %1")
  REAL("madd", "%0, %2, %1, %2") REAL("msub", "%0, %1, %1, %2")
  if (x - x == 0 && y - y == 0 && small_x - small_x == 0 && small_y - small_y == 0) { REAL("nmadd", "%0, %2, %1, %2") REAL("nmsub", "%0, %1, %1, %2") }
  COMPARE("f") COMPARE("un") COMPARE("eq") COMPARE("ueq") COMPARE("olt") COMPARE("ult") COMPARE("ole") COMPARE("ule")
  COMPARE("sf") COMPARE("ngle") COMPARE("seq") COMPARE("ngl") COMPARE("lt") COMPARE("nge") COMPARE("le") COMPARE("ngt")
  asm volatile("cvt.w.d %0, %1" : "=f"(f) : "f"(x)); note_float(f);
  asm volatile("cvt.w.s %0, %1" : "=f"(f) : "f"(small_y)); note_float(f);
  double pair[2] = {x, 0}, d;
  asm volatile("ldxc1 %0, $0(%1)\n sdxc1 %0, %2(%1)\n lwxc1 %0, %2(%1)\n swxc1 %0, %3(%1)" : "=&f"(d) : "r"(pair), "r"(8), "r"(4) : "memory");
  note_double(pair[0]), note_double(pair[1]);
}

int main(void) {
  u32 word = 5, stored = 7;
  asm volatile("sc %0, %1" : "+r"(stored), "+m"(word));
  show(stored), show(word);
  asm volatile("ctc1 %2, $25\n cfc1 %0, $25\n cfc1 %1, $31" : "=&r"(word), "=r"(stored) : "r"(0xa5));
  show(word), show(stored);
  for (u32 mode = 0; mode < 4; mode++) {
    u32 status;
    asm volatile("ctc1 %1, $31\n cfc1 %0, $31" : "=r"(status) : "r"(mode | 0x42800000));
    show(status);
    for (int i = 0; i < 36; i++) on_integers(integers[i / 6], integers[i % 6]);
    show(digest);
    for (int i = 0; i < 144; i++) {
      on_reals(reals[i / 12], reals[i % 12]);
      show(digest);
    }
  }
  return 0;
}
