# 32-bit x86 on an x86-64 machine. Debian: g++-12-multilib and linux-libc-dev:i386, which unlike
# g++-multilib can stand beside a cross compiler; and libgmp-dev:i386 for the tests.
set(CMAKE_C_FLAGS_INIT -m32)
set(CMAKE_CXX_FLAGS_INIT -m32)
set(CMAKE_LIBRARY_ARCHITECTURE i386-linux-gnu)
set(MPNGCD_FOREIGN ON)

# Some kernels cannot run 32-bit programs.
execute_process(COMMAND /lib32/ld-linux.so.2 --version RESULT_VARIABLE refused OUTPUT_QUIET ERROR_QUIET)
if(refused)
  set(CMAKE_CROSSCOMPILING_EMULATOR qemu-i386 -cpu max)
endif()
