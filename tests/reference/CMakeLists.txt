# The oracle and the operand generators, which the benchmark shares. Nothing here links GMP.
list(TRANSFORM oracle_sources PREPEND ${PROJECT_SOURCE_DIR}/)
list(TRANSFORM check_sources PREPEND ${PROJECT_SOURCE_DIR}/)
add_library(mpngcd_oracle STATIC ${oracle_sources})
target_include_directories(mpngcd_oracle PUBLIC .. PRIVATE ${GMP_INCLUDE_DIR})
target_link_libraries(mpngcd_oracle PUBLIC mpngcd_internal ${CMAKE_DL_LIBS})

add_library(mpngcd_allocator_hook OBJECT EXCLUDE_FROM_ALL allocator_hook.cpp)
target_link_libraries(mpngcd_allocator_hook PUBLIC mpngcd_oracle)

add_library(mpngcd_checks STATIC EXCLUDE_FROM_ALL ${check_sources})
target_link_libraries(mpngcd_checks PUBLIC mpngcd_oracle mpngcd_static)

set_target_properties(mpngcd_oracle mpngcd_checks PROPERTIES UNITY_BUILD ON)
