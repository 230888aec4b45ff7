# musl on a machine whose own C library is glibc. Debian: musl-tools.
set(CMAKE_C_COMPILER musl-gcc)
set(CMAKE_CXX_COMPILER musl-gcc)

# musl-gcc has no C++ library. Ours needs only the headers, so it borrows those of g++, which name
# three things that are glibc's alone.
execute_process(COMMAND g++ -x c++ -E -v /dev/null OUTPUT_QUIET ERROR_VARIABLE search_path)
string(REGEX MATCHALL "\n /[^ \n]*/c\\+\\+/[^ \n]*" directories "${search_path}")
string(REPLACE "\n " " -isystem" directories "${directories}")
string(JOIN "" CMAKE_CXX_FLAGS_INIT "'-D__GLIBC_PREREQ(major,minor)=0' -D__locale_t=locale_t "
  "'-Dpthread_cond_clockwait(...)=__builtin_trap()'" ${directories})
