/* Just what the static library and check_answers.c ask of a C library, for i386 Linux. The link
 * fails if they come to need more. */
#include <stddef.h>

enum { kExit = 1, kRead = 3, kWrite = 4 };

static int system_call(int number, int first, const void* second, size_t third) {
  __asm__ volatile("int $0x80" : "+a"(number) : "b"(first), "c"(second), "d"(third) : "memory");
  return number;
}

int read(int file, void* to, size_t bytes) { return system_call(kRead, file, to, bytes); }
int write(int file, const void* from, size_t bytes) {
  return system_call(kWrite, file, from, bytes);
}

_Noreturn void exit(int status) {
  for (;;) system_call(kExit, status, NULL, 0);
}
_Noreturn void abort(void) { exit(134); }

__asm__(
    ".globl _start\n"
    "_start:\n"
    "  mov %esp, %eax\n"
    "  lea 4(%eax), %edx\n"
    "  sub $8, %esp\n"
    "  push %edx\n"
    "  push (%eax)\n"
    "  call main\n"
    "  mov %eax, (%esp)\n"
    "  call exit\n");

int* __errno_location(void) {
  static int error;
  return &error;
}

char* getenv(const char* name) {
  (void)name;
  return NULL;
}

/* The library frees its blocks in the reverse order of their allocation. */
static char heap[1 << 23];
static char* heap_top = heap;

void* malloc(size_t bytes) {
  if (bytes > (size_t)(heap + sizeof heap - heap_top)) return NULL;
  heap_top += bytes;
  return heap_top - bytes;
}
void free(void* block) { heap_top = block; }

void* memmove(void* to, const void* from, size_t bytes) {
  for (size_t done = 0; done < bytes; ++done) {
    const size_t i = to < from ? done : bytes - 1 - done;
    ((char*)to)[i] = ((const char*)from)[i];
  }
  return to;
}
void* memcpy(void* to, const void* from, size_t bytes) { return memmove(to, from, bytes); }

void* memset(void* to, int value, size_t bytes) {
  for (size_t i = 0; i < bytes; ++i) ((char*)to)[i] = (char)value;
  return to;
}

int memcmp(const void* left, const void* right, size_t bytes) {
  for (size_t i = 0; i < bytes; ++i) {
    const int difference = ((const unsigned char*)left)[i] - ((const unsigned char*)right)[i];
    if (difference != 0) return difference;
  }
  return 0;
}

size_t strlen(const char* text) {
  size_t length = 0;
  while (text[length] != '\0') ++length;
  return length;
}

int strcmp(const char* left, const char* right) {
  for (; *left != '\0' && *left == *right; ++left) ++right;
  return (unsigned char)*left - (unsigned char)*right;
}
