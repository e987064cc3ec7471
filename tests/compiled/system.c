// Makes Linux calls directly, and prints what is the same on every Linux.
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/sysinfo.h>
#include <sys/uio.h>
#include <sys/utsname.h>
#include <time.h>
#include <unistd.h>

#define SHOW(call) show(#call, (errno = 0, (long)(call)))
#define PAGE 4096
#define YEAR_2020 1577836800

static void show(const char *call, long result) {
  printf("%s = %ld, errno %d\n", call, result, errno);
}

static void files(void) {
  char one[4] = "", two[8] = "";
  struct iovec out[] = {{"abc", 3}, {"defgh", 5}}, in[] = {{one, 3}, {two, 7}};
  struct stat status;
  int words[26];
  long long position;

  int file = syscall(SYS_open, "made.txt", O_WRONLY | O_CREAT | O_TRUNC, 0644);
  SHOW(writev(file, out, 2));
  SHOW(writev(file, out, 5000));
  SHOW(lseek(file, 0, SEEK_CUR));
  SHOW(read(file, one, 1));
  SHOW(close(file));
  SHOW(close(file));
  file = open("made.txt", O_WRONLY | O_APPEND);
  SHOW(write(file, "i", 1));
  close(file);

  file = open("made.txt", O_RDONLY);
  SHOW(readv(file, in, 2));
  printf("%s %s\n", one, two);
  SHOW(syscall(SYS_lseek, file, -2, SEEK_END));
  SHOW(syscall(SYS_lseek, file, -99, SEEK_CUR));
  SHOW(syscall(SYS__llseek, file, 0, 3, &position, SEEK_SET));
  SHOW(position);
  SHOW(write(file, "x", 1));
  SHOW(fstat(file, &status));
  SHOW(S_ISREG(status.st_mode) * status.st_size);
  SHOW(syscall(SYS_fstat64, file, words));
  SHOW(S_ISREG(words[6]) * words[14]);
  SHOW(isatty(file));
  SHOW(lseek(1, 0, SEEK_SET));
  SHOW(lseek(77, 0, SEEK_SET));
  SHOW(fstat(77, &status));
  SHOW(open("absent.txt", O_RDONLY));
}

static char *map(int bytes) {
  return mmap(0, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
}

static void memory(void) {
  char *first = map(3 * PAGE), *second = map(PAGE);
  memset(first, 1, 3 * PAGE);
  memset(second, 2, PAGE);
  SHOW(munmap(first + PAGE, PAGE));
  char *large = map(2 * PAGE), *small = map(PAGE);
  SHOW(large[0] + large[2 * PAGE - 1] + small[0]);
  memset(large, 3, 2 * PAGE);
  memset(small, 4, PAGE);
  SHOW(first[PAGE - 1] * 100 + first[2 * PAGE] * 10 + second[0]);
  SHOW(map(0));
  SHOW(mprotect(first, PAGE, PROT_READ | PROT_WRITE));
}

static long long milliseconds(clockid_t clock) {
  struct timespec now;
  clock_gettime(clock, &now);
  return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

static void clocks(void) {
  struct timespec nap = {0, 20000000};
  long pair[2], seconds;
  long long start = milliseconds(CLOCK_REALTIME);
  SHOW(nanosleep(&nap, 0));
  SHOW(syscall(SYS_nanosleep, &nap, 0));
  SHOW(syscall(SYS_clock_nanosleep_time64, CLOCK_MONOTONIC, 0, (long long[]){0, 20000000}, 0));
  SHOW(milliseconds(CLOCK_REALTIME) - start >= 55);
  SHOW(syscall(SYS_time, &seconds) == seconds && seconds > YEAR_2020);
  SHOW(syscall(SYS_gettimeofday, pair, 0) == 0 && pair[0] >= seconds && pair[1] < 1000000);
  SHOW(syscall(SYS_clock_gettime, CLOCK_REALTIME, pair) == 0 && pair[0] >= seconds);
  SHOW(milliseconds(CLOCK_PROCESS_CPUTIME_ID) < 100000);
}

static void process(void) {
  struct utsname name;
  struct sysinfo system;
  unsigned long limits[2];
  char random[16] = "", zeros[16] = "";
  SHOW(uname(&name));
  printf("%s %s\n", name.sysname, name.machine);
  SHOW(syscall(SYS_getrandom, random, 16, 0));
  SHOW(memcmp(random, zeros, 16) != 0);
  SHOW(sysinfo(&system) == 0 && system.totalram > 0 && system.mem_unit > 0);
  SHOW(syscall(SYS_getrlimit, RLIMIT_STACK, limits) == 0 && limits[0] >= 1 << 20);
  SHOW(kill(getpid(), 0));
}

int main(void) {
  files();
  memory();
  clocks();
  process();
}
