# The tests' own code is not worth the time that optimising it takes.
add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-O1>)

if(MPNGCD_FOREIGN) # Debian's GoogleTest is built for the machine's own architecture only.
  add_library(gtest_main STATIC /usr/src/googletest/googletest/src/gtest-all.cc
    /usr/src/googletest/googletest/src/gtest_main.cc)
  target_include_directories(gtest_main SYSTEM PUBLIC /usr/src/googletest/googletest/include
    PRIVATE /usr/src/googletest/googletest)
  target_compile_options(gtest_main PRIVATE -w -O0)
  add_library(GTest::gtest_main ALIAS gtest_main)
else()
  find_package(GTest REQUIRED)
endif()

# A test has the name and the directory of the source that it tests.
file(GLOB tests CONFIGURE_DEPENDS api/*_test.cpp arith/*_test.cpp cpu/*_test.cpp engine/*_test.cpp
  gcd/*_test.cpp secure/invert_test.cpp)
file(GLOB kernel_tests CONFIGURE_DEPENDS kernels/*_test.cpp)
add_executable(library_test harness/fixture.cpp ${tests} shapes_test.cpp textbook_test.cpp)
target_link_libraries(library_test PRIVATE
  mpngcd_checks mpngcd_allocator_hook mpngcd_textbook GTest::gtest_main)
target_precompile_headers(library_test PRIVATE "$<$<COMPILE_LANGUAGE:CXX>:${CMAKE_CURRENT_SOURCE_DIR}/harness/fixture.h>")
# Most of a test's time in the compiler goes to templates that the others instantiate too.
set_target_properties(library_test PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 9)
if(CMAKE_ASM_NASM_COMPILER_LOADED)
  add_library(checked_call OBJECT kernels/checked_call.asm)
  target_include_directories(checked_call PRIVATE ../asm)
  target_sources(library_test PRIVATE kernels/backtrace.cpp kernels/checked_call.cpp ${kernel_tests})
  target_link_libraries(library_test PRIVATE checked_call)
elseif(TARGET mpngcd_neon)
  target_sources(library_test PRIVATE kernels/checked_call_aarch64.S kernels/checked_call_aarch64.cpp
    ${kernel_tests})
  set_source_files_properties(kernels/checked_call_aarch64.S PROPERTIES
    INCLUDE_DIRECTORIES ${PROJECT_SOURCE_DIR}/asm)
  add_test(NAME assembly_objects COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/aarch64_objects.sh
    ${CMAKE_OBJDUMP} ${CMAKE_READELF} $<TARGET_OBJECTS:mpngcd_assembly> COMMAND_EXPAND_LISTS)
endif()
add_subdirectory(mpz)

set(effort 100)
if(CMAKE_CROSSCOMPILING_EMULATOR)
  set(effort 10)
endif()
set(MPNGCD_TEST_EFFORT ${effort} CACHE STRING
  "How many trials the tests make, in per cent; the environment variable scales this")
set(with_effort ${CMAKE_CURRENT_SOURCE_DIR}/with_effort.sh)
foreach(shard 0 1)
  add_test(NAME library_${shard} COMMAND ${with_effort} ${MPNGCD_TEST_EFFORT}
    ${CMAKE_CROSSCOMPILING_EMULATOR} $<TARGET_FILE:library_test> --gtest_brief=1)
  set_tests_properties(library_${shard} PROPERTIES ENVIRONMENT
    "GTEST_TOTAL_SHARDS=2;GTEST_SHARD_INDEX=${shard}")
endforeach()

# The library with a parameter file of release 0.1.0: this tier.cpp is linked in place of its own.
get_target_property(definitions mpngcd_core COMPILE_DEFINITIONS)
list(FILTER definitions EXCLUDE REGEX "^MPNGCD_PARAMETERS=")
add_library(released_tiers OBJECT ../src/cpu/tier.cpp)
target_compile_definitions(released_tiers PRIVATE ${definitions}
  MPNGCD_PARAMETERS="${CMAKE_CURRENT_SOURCE_DIR}/released_parameters/${limb_bits}.inc")
target_link_libraries(released_tiers PRIVATE mpngcd_internal)
add_executable(released_parameters quick_check.cpp)
add_dependencies(released_parameters released_tiers)
set_target_properties(released_parameters PROPERTIES LINK_DEPENDS $<TARGET_OBJECTS:released_tiers>)
target_link_options(released_parameters PRIVATE $<TARGET_OBJECTS:released_tiers>) # Before the archive.
target_link_libraries(released_parameters PRIVATE mpngcd_checks)
add_test(NAME released_parameters COMMAND released_parameters)

if(CMAKE_CROSSCOMPILING_EMULATOR)
  add_executable(gmp_user_test gmp_user_test.cpp)
  target_link_libraries(gmp_user_test PRIVATE mpz_checks GTest::gtest_main ${GMP_LIBRARY})
  add_test(NAME preloaded_shared COMMAND gmp_user_test --gtest_brief=1)
  set_tests_properties(preloaded_shared PROPERTIES
    ENVIRONMENT QEMU_SET_ENV=LD_PRELOAD=$<TARGET_FILE:mpngcd_shared>)
elseif(TARGET mpngcd_mpz AND NOT MPNGCD_FOREIGN)
  add_executable(gmp_user_test gmp_user_test.cpp)
  target_link_libraries(gmp_user_test PRIVATE mpz_checks GTest::gtest_main ${GMP_LIBRARY})
  if(MPNGCD_VERIFY) # A sanitizer's runtime must come before any preload.
    target_link_libraries(gmp_user_test PRIVATE mpngcd::mpz mpngcd::shared)
    add_test(NAME linked_mpz COMMAND gmp_user_test --gtest_brief=1)
  else()
    foreach(library shared mpz)
      add_test(NAME preloaded_${library} COMMAND gmp_user_test --gtest_brief=1)
    endforeach()
    set_tests_properties(preloaded_shared PROPERTIES ENVIRONMENT LD_PRELOAD=$<TARGET_FILE:mpngcd_shared>)
    set_tests_properties(preloaded_mpz PROPERTIES
      ENVIRONMENT LD_PRELOAD=$<TARGET_FILE:mpngcd_mpz>:$<TARGET_FILE:mpngcd_shared>)
    add_test(NAME verbose_mpz COMMAND mpngcd run $<TARGET_FILE:gmp_user_test> --gtest_filter=Mpz.TinyFractions)
    set_tests_properties(verbose_mpz PROPERTIES ENVIRONMENT "MPNGCD_VERBOSE=1;MPNGCD_CPU=generic"
      PASS_REGULAR_EXPRESSION "tier generic")
    foreach(command run compare)
      add_test(NAME under_${command} COMMAND mpngcd ${command} $<TARGET_FILE:gmp_user_test> --gtest_brief=1)
    endforeach()
  endif()
endif()

if(MPNGCD_FUZZ)
  add_executable(fuzz fuzz/fuzz.cpp)
  target_link_libraries(fuzz PRIVATE mpngcd_checks -fsanitize=fuzzer)
  add_test(NAME fuzz COMMAND fuzz -seed=1 -runs=10000 -len_control=0 -max_len=600 -verbosity=0)
endif()

if(TARGET mpngcd_neon AND CMAKE_CROSSCOMPILING_EMULATOR) # A CPU with no extensions.
  add_test(NAME emulated_cortex-a53 COMMAND ${with_effort} 3 ${CMAKE_CROSSCOMPILING_EMULATOR}
    $<TARGET_FILE:library_test> --gtest_brief=1 "--gtest_filter=Cpu.*:*Kernel.*/aarch64_*")
  set_tests_properties(emulated_cortex-a53 PROPERTIES
    ENVIRONMENT "QEMU_CPU=cortex-a53;MPNGCD_TEST_EXPECTED_TIER=aarch64")
endif()

# The rest needs the libraries as they ship.
if(MPNGCD_VERIFY OR NOT CMAKE_ASM_NASM_COMPILER_LOADED)
  return()
endif()

function(add_emulated_test emulator cpu tier)
  add_test(NAME emulated_${cpu} COMMAND ${with_effort} 3 ${emulator} -cpu ${cpu}
    $<TARGET_FILE:library_test> --gtest_brief=1 "--gtest_filter=Cpu.*:*/${tier}_*:-Memory.*")
  set_tests_properties(emulated_${cpu} PROPERTIES
    ENVIRONMENT "MPNGCD_TEST_EXPECTED_TIER=${tier}")
endfunction()

if(MPNGCD_X86_64)
  add_emulated_test(qemu-x86_64 Opteron_G1 x86_64)
  add_emulated_test(qemu-x86_64 core2duo x86_64)
  add_emulated_test(qemu-x86_64 Nehalem x86_64)
  add_emulated_test(qemu-x86_64 Haswell avx2)
  add_emulated_test(qemu-x86_64 EPYC-Rome avx2)
  add_subdirectory(bochs EXCLUDE_FROM_ALL)
  add_subdirectory(tools)
else()
  add_emulated_test(qemu-i386 athlon k7)
  if(MPNGCD_I386_CET) # Not a build for the K6.
    return()
  endif()

  add_executable(write_answers k6/write_answers.cpp)
  target_link_libraries(write_answers PRIVATE mpngcd_oracle)
  add_executable(check_answers k6/check_answers.c k6/tiny_libc.c)
  target_compile_options(check_answers PRIVATE ${i386_flags} -O1 -ffreestanding -fno-stack-protector)
  target_link_options(check_answers PRIVATE -static -nostdlib)
  target_link_libraries(check_answers PRIVATE mpngcd_static)
  add_test(NAME emulated_k6 COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/k6/run.sh
    $<TARGET_FILE:write_answers> $<TARGET_FILE:check_answers> $<TARGET_FILE:mpngcd_static>)
endif()
