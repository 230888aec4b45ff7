# What needs GMP: libmpngcd_mpz, the mpngcd command, and the modules that it preloads.
mpngcd_add_objects(mpngcd_mpz_objects ${mpz_sources})
target_include_directories(mpngcd_mpz_objects PUBLIC ${GMP_INCLUDE_DIR})

function(mpngcd_add_layer name kind)
  add_library(${name} ${kind} ${ARGN})
  mpngcd_compile_like_the_core(${name})
  target_link_libraries(${name} PRIVATE mpngcd_mpz_objects)
endfunction()

mpngcd_add_objects(mpngcd_mpz_exports ${mpz_library_sources} ${mpz_header_sources}
  ${mpz_borrowed_sources})
target_include_directories(mpngcd_mpz_exports PRIVATE ${GMP_INCLUDE_DIR})

mpngcd_add_archive(mpngcd_mpz_static mpngcd_mpz_exports mpngcd_mpz_objects)
target_link_libraries(mpngcd_mpz_static INTERFACE mpngcd_static gmp)
set_target_properties(mpngcd_mpz_static PROPERTIES OUTPUT_NAME mpngcd_mpz)
mpngcd_publish(mpngcd_mpz_static mpz_static mpngcd_mpq_reconstruct)

mpngcd_add_layer(mpngcd_mpz SHARED $<TARGET_OBJECTS:mpngcd_mpz_exports>)
mpngcd_link_without_cxx_runtime(mpngcd_mpz)
target_link_libraries(mpngcd_mpz PUBLIC mpngcd_shared)
target_link_libraries(mpngcd_mpz PRIVATE ${GMP_LIBRARY} INTERFACE gmp)
set_target_properties(mpngcd_mpz PROPERTIES
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR} INSTALL_RPATH "$ORIGIN")
mpngcd_publish(mpngcd_mpz mpz)

mpngcd_add_layer(mpngcd_run MODULE ${run_module_sources} ${mpz_borrowed_sources})
target_link_libraries(mpngcd_run PRIVATE mpngcd_shared)
set_target_properties(mpngcd_run PROPERTIES INSTALL_RPATH "$ORIGIN/..")
mpngcd_add_layer(mpngcd_remember MODULE ${remember_module_sources} ${mpz_borrowed_sources})
target_link_libraries(mpngcd_remember PRIVATE mpngcd_shared)
mpngcd_link_without_cxx_runtime(mpngcd_remember)
set_target_properties(mpngcd_remember PROPERTIES PREFIX "" INSTALL_RPATH "$ORIGIN/..")
# This one has the core inside it.
get_target_property(core_objects mpngcd_shared SOURCES)
mpngcd_add_layer(mpngcd_compare MODULE ${compare_module_sources} ${core_objects})
foreach(module mpngcd_run mpngcd_compare)
  set_target_properties(${module} PROPERTIES PREFIX "" LINKER_LANGUAGE C)
  target_link_options(${module} PRIVATE
    "LINKER:--version-script=${PROJECT_SOURCE_DIR}/src/tools/modules.map,--as-needed,-z,now")
endforeach()

add_executable(mpngcd ${command_sources})
set_target_properties(mpngcd PROPERTIES UNITY_BUILD ON) # Its files share heavy standard headers.
target_include_directories(mpngcd PRIVATE ${GMP_INCLUDE_DIR})
target_link_libraries(mpngcd PRIVATE mpngcd_internal mpngcd_static ${GMP_LIBRARY})
target_compile_definitions(mpngcd PRIVATE
  MPNGCD_BINDIR="${CMAKE_INSTALL_FULL_BINDIR}" MPNGCD_LIBDIR="${CMAKE_INSTALL_FULL_LIBDIR}"
  MPNGCD_SONAME="$<TARGET_SONAME_FILE_NAME:mpngcd_shared>")
add_dependencies(mpngcd mpngcd_run mpngcd_remember mpngcd_compare mpngcd_mpz_static)
