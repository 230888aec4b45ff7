# library_test for Bochs: the same objects, with those of the avx512 tier compiled over exact_fma.h.
list(TRANSFORM avx512_sources PREPEND ${PROJECT_SOURCE_DIR}/)
set_property(DIRECTORY PROPERTY COMPILE_OPTIONS "") # Not the tests' flags, but the library's.
mpngcd_add_objects(bochs_avx512 ${avx512_sources})
target_compile_options(bochs_avx512 PRIVATE ${math_flags} ${avx512_flags}
  -include ${CMAKE_CURRENT_SOURCE_DIR}/exact_fma.h)

get_target_property(libraries library_test LINK_LIBRARIES)
add_executable(bochs_test $<TARGET_OBJECTS:library_test>)
add_dependencies(bochs_test bochs_avx512)
set_target_properties(bochs_test PROPERTIES
  LINKER_LANGUAGE CXX LINK_DEPENDS "$<TARGET_OBJECTS:bochs_avx512>")
target_link_options(bochs_test PRIVATE $<TARGET_OBJECTS:bochs_avx512>) # Before the archive.
target_link_libraries(bochs_test PRIVATE ${libraries})
