/* Preloaded, it stands for a system that lets no page be writable and executable at once. */
#include <errno.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

int mprotect(void* addr, size_t len, int prot) {
  if ((prot & PROT_WRITE) == 0 || (prot & PROT_EXEC) == 0)
    return (int)syscall(SYS_mprotect, addr, len, prot);
  errno = EPERM;
  return -1;
}
