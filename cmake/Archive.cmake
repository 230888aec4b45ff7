# A static library of the given object libraries, whose members are named after the whole paths of
# their sources. CMake would use the last part alone, and `ar x` keeps one member of each name.
function(mpngcd_add_archive name)
  set(directory ${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${name}.members)
  get_property(several_configurations GLOBAL PROPERTY GENERATOR_IS_MULTI_CONFIG)
  if(several_configurations)
    string(APPEND directory /$<CONFIG>)
  endif()
  set(members)
  foreach(part IN LISTS ARGN)
    get_target_property(sources ${part} SOURCES)
    foreach(source IN LISTS sources)
      set(object "$<FILTER:$<TARGET_OBJECTS:${part}>,INCLUDE,/${source}[.]o$>")
      string(REPLACE / - member ${source}.o)
      add_custom_command(OUTPUT ${directory}/${member} DEPENDS ${object} VERBATIM
        COMMAND ${CMAKE_COMMAND} -E copy ${object} ${directory}/${member}
        COMMENT "Naming archive member ${member}")
      list(APPEND members ${directory}/${member})
    endforeach()
  endforeach()
  add_library(${name} STATIC ${members})
  add_dependencies(${name} ${ARGN})
  set_target_properties(${name} PROPERTIES LINKER_LANGUAGE C)
endfunction()
