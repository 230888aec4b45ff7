# What is timed: the routines and their operands. Each program links a build of mpngcd after it.
add_library(mpngcd_workload STATIC workload/batch.cpp workload/lists.cpp workload/many.cpp
  workload/recipe.cpp workload/recipe_operands.cpp workload/routines.cpp workload/sources.cpp)
target_include_directories(mpngcd_workload PUBLIC . ${GMP_INCLUDE_DIR})
target_link_libraries(mpngcd_workload PUBLIC mpngcd_oracle)

# Timing it against a peer.
add_library(mpngcd_race STATIC race/command.cpp race/race.cpp race/sides.cpp)
target_link_libraries(mpngcd_race PUBLIC mpngcd_workload mpngcd_shared)

add_executable(mpngcd-bench bench/main.cpp bench/recording.cpp bench/replay.cpp)
target_link_libraries(mpngcd-bench PRIVATE mpngcd_race)

add_executable(mpngcd-search search/climb.cpp search/main.cpp)
target_link_libraries(mpngcd-search PRIVATE mpngcd_race)

add_library(mpngcd_textbook OBJECT tuner/textbook.cpp)
target_include_directories(mpngcd_textbook PUBLIC tuner)
target_link_libraries(mpngcd_textbook PUBLIC mpngcd_oracle)

add_executable(mpngcd-tune tuner/classics.cpp tuner/main.cpp tuner/parameter_search.cpp)
target_link_libraries(mpngcd-tune PRIVATE mpngcd_textbook mpngcd_workload mpngcd_static)

if(TARGET mpngcd_mpz)
  add_dependencies(mpngcd_race mpngcd_mpz) # It is loaded at run time.

  add_library(mpngcd_recorder MODULE recorder/recorder.cpp)
  set_target_properties(mpngcd_recorder PROPERTIES PREFIX "")
  target_include_directories(mpngcd_recorder PRIVATE . ../tests ${GMP_INCLUDE_DIR})
  target_link_libraries(mpngcd_recorder PRIVATE mpngcd_internal ${GMP_LIBRARY} ${CMAKE_DL_LIBS})
  target_compile_options(mpngcd_recorder PRIVATE -O1)
endif()

# Only the textbook algorithms need more. Of the rest, nothing is timed but loops around a call.
foreach(target mpngcd_workload mpngcd_race mpngcd-bench mpngcd-search mpngcd-tune)
  target_compile_options(${target} PRIVATE -O1)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON)
endforeach()
