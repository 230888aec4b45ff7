# The mpz layer, compiled for the tests. It needs only GMP's header, so every suite has it.
add_library(mpz_checks STATIC checks.cpp)
target_include_directories(mpz_checks PUBLIC ${GMP_INCLUDE_DIR})
target_link_libraries(mpz_checks PUBLIC mpngcd_oracle)

if(NOT TARGET mpngcd_mpz_objects)
  list(TRANSFORM mpz_sources PREPEND ${PROJECT_SOURCE_DIR}/)
  mpngcd_add_objects(mpngcd_mpz_objects ${mpz_sources})
  target_include_directories(mpngcd_mpz_objects PUBLIC ${GMP_INCLUDE_DIR})
endif()
list(TRANSFORM mpz_header_sources PREPEND ${PROJECT_SOURCE_DIR}/)
add_library(layer_on_oracle STATIC many_checks.cpp on_oracle.cpp ${mpz_header_sources}
  $<TARGET_OBJECTS:mpngcd_mpz_objects>)
target_link_libraries(layer_on_oracle PUBLIC mpz_checks mpngcd_checks)

target_sources(library_test PRIVATE fractions_test.cpp layer_test.cpp many_test.cpp
  partial_test.cpp products_test.cpp size_test.cpp views_test.cpp)
if(NOT MPNGCD_FOREIGN AND NOT MPNGCD_VERIFY) # The sanitizers cannot load it beside the oracle.
  target_compile_definitions(library_test PRIVATE MPNGCD_TEST_FLINT)
endif()
target_link_libraries(library_test PRIVATE layer_on_oracle)

if(MPNGCD_FUZZ)
  set_source_files_properties(${mpz_header_sources} PROPERTIES
    COMPILE_OPTIONS -fsanitize=fuzzer-no-link)
  add_executable(fuzz_layer fuzz.cpp)
  target_link_libraries(fuzz_layer PRIVATE layer_on_oracle -fsanitize=fuzzer)
  add_test(NAME fuzz_layer COMMAND fuzz_layer -seed=1 -runs=1000 -len_control=0 -max_len=300 -verbosity=0)
endif()
