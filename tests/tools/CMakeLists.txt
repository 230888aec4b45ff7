# Tests that run whole programs, and the programs that they run.
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)

function(add_wrong_library name symbol)
  add_library(${name} MODULE ../programs/wrong_gcd.c)
  target_compile_definitions(${name} PRIVATE WRONG_NAME=${symbol})
endfunction()
add_wrong_library(wrong_mpn_gcd __gmpn_gcd)
add_wrong_library(wrong_gcd mpngcd_gcd)
add_wrong_library(wrong_gcd_any mpngcd_gcd_any)

add_executable(oracle_probe ../programs/oracle_probe.cpp)
target_link_libraries(oracle_probe PRIVATE mpngcd_oracle ${GMP_LIBRARY})

find_package(Threads REQUIRED)
add_executable(threads ../programs/threads.c)
target_link_libraries(threads PRIVATE mpngcd_internal Threads::Threads ${GMP_LIBRARY})

add_executable(remember_threads remember_threads.cpp)
target_include_directories(remember_threads PRIVATE .. ${GMP_INCLUDE_DIR})
target_link_libraries(remember_threads PRIVATE mpngcd_internal Threads::Threads)

add_executable(repeats repeats.c)
target_link_libraries(repeats PRIVATE Threads::Threads ${GMP_LIBRARY} ${CMAKE_DL_LIBS})
# It counts calls of the core. Lazy binding would take much of the least stack.
target_link_options(repeats PRIVATE "LINKER:--export-dynamic,-z,now")

add_executable(process_test
  benchmark_test.cpp
  command_test.cpp
  compare_test.cpp
  launch_test.cpp
  linking_test.cpp
  merge_test.cpp
  preload_test.cpp
  python_test.cpp
  reach_test.cpp
  remember_table_test.cpp
  remember_test.cpp
  shell.cpp
  ../secure/programs_test.cpp)
target_precompile_headers(process_test PRIVATE <gmock/gmock.h>)
set_target_properties(process_test PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 6)
target_include_directories(process_test PRIVATE ..)
target_compile_definitions(process_test PRIVATE
  MPNGCD_BUILD_DIR="${PROJECT_BINARY_DIR}" MPNGCD_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(process_test PRIVATE mpngcd_internal GTest::gmock_main)
add_test(NAME processes COMMAND process_test --gtest_brief=1)
