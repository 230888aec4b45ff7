add_library(mpngcd_workload OBJECT routines.cpp workload.cpp)
target_include_directories(mpngcd_workload PUBLIC . ${GMP_INCLUDE_DIR})
target_link_libraries(mpngcd_workload PUBLIC mpngcd_oracle)

add_library(mpngcd_race STATIC bench/command.cpp bench/entries.cpp bench/integer_batch.cpp
  bench/layer_entries.cpp bench/lists.cpp bench/partial_entries.cpp bench/race.cpp bench/recipe.cpp
  bench/recipe_operands.cpp bench/sides.cpp bench/sources.cpp)
target_link_libraries(mpngcd_race PUBLIC mpngcd_workload mpngcd_shared)
if(TARGET mpngcd_mpz) # It is loaded at run time.
  add_dependencies(mpngcd_race mpngcd_mpz)
endif()

add_executable(mpngcd-bench bench/main.cpp bench/printer.cpp bench/recording.cpp bench/replay.cpp)
target_link_libraries(mpngcd-bench PRIVATE mpngcd_race)

add_executable(mpngcd-search search/climb.cpp search/main.cpp)
target_link_libraries(mpngcd-search PRIVATE mpngcd_race)

if(TARGET mpngcd_mpz)
  add_library(mpngcd_recorder MODULE recorder.cpp)
  set_target_properties(mpngcd_recorder PROPERTIES PREFIX "")
  target_include_directories(mpngcd_recorder PRIVATE . ../tests ${GMP_INCLUDE_DIR})
  target_link_libraries(mpngcd_recorder PRIVATE mpngcd_internal ${GMP_LIBRARY} ${CMAKE_DL_LIBS})
endif()

add_library(mpngcd_textbook OBJECT textbook.cpp)
target_include_directories(mpngcd_textbook PUBLIC .)
target_link_libraries(mpngcd_textbook PUBLIC mpngcd_internal)

add_executable(mpngcd-tune classics.cpp machine.cpp parameter_search.cpp tune.cpp)
target_link_libraries(mpngcd-tune PRIVATE mpngcd_textbook mpngcd_workload mpngcd_static)
