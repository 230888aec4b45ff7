# Installation, the pkg-config and CMake packages, and CPack.
include(CMakePackageConfigHelpers)

set(libraries mpngcd_static mpngcd_shared)
set(pc_files mpngcd.pc)
if(TARGET mpngcd)
  list(APPEND libraries mpngcd_mpz mpngcd_mpz_static)
  list(APPEND pc_files mpngcd_mpz.pc)
  install(FILES include/mpngcd_mpz.h TYPE INCLUDE)
  install(TARGETS mpngcd)
  install(TARGETS mpngcd_run mpngcd_remember mpngcd_compare
    DESTINATION ${CMAKE_INSTALL_LIBDIR}/mpngcd)
  install(FILES docs/mpngcd.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()
install(TARGETS ${libraries} EXPORT mpngcd INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(FILES include/mpngcd.h TYPE INCLUDE)
install(FILES LICENSE README.md TYPE DOC)

set(package_directory ${CMAKE_INSTALL_LIBDIR}/cmake/mpngcd)
install(EXPORT mpngcd NAMESPACE mpngcd:: FILE mpngcdConfig.cmake DESTINATION ${package_directory})
write_basic_package_version_file(mpngcdConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/mpngcdConfigVersion.cmake DESTINATION ${package_directory})

# The templates are Autoconf's. Paths from the file's own place survive a change of prefix.
function(mpngcd_install_pc_file name)
  file(RELATIVE_PATH up ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX})
  file(RELATIVE_PATH lib ${CMAKE_INSTALL_PREFIX} ${CMAKE_INSTALL_FULL_LIBDIR})
  file(RELATIVE_PATH include ${CMAKE_INSTALL_PREFIX} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
  string(REGEX REPLACE "/$" "" prefix "\${pcfiledir}/${up}")
  set(exec_prefix "\${prefix}")
  set(libdir "\${prefix}/${lib}")
  set(includedir "\${prefix}/${include}")
  set(PACKAGE_VERSION ${PROJECT_VERSION})
  configure_file(packaging/${name}.in ${name} @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/${name} DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endfunction()
foreach(name IN LISTS pc_files)
  mpngcd_install_pc_file(${name})
endforeach()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The mpngcd developers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON) # This also runs ldconfig.
set(CPACK_SOURCE_GENERATOR TGZ)
set(CPACK_SOURCE_PACKAGE_FILE_NAME mpngcd-${PROJECT_VERSION})
set(CPACK_VERBATIM_VARIABLES ON)
string(REGEX REPLACE "[][+.*?()^$|]" "\\\\\\0" root "${PROJECT_SOURCE_DIR}")
string(REGEX REPLACE "[][+.*?()^$|]" "\\\\\\0" tree "${PROJECT_BINARY_DIR}")
set(CPACK_SOURCE_IGNORE_FILES "^${root}/(\\.git(/|$)|build|autom4te\\.cache)" "^${tree}/"
  # What a build with Autotools leaves in the source tree.
  "/\\.(deps|libs|dirstamp)(/|$)" "\\.(o|lo|la|log|trs|pc|tar\\.gz)$"
  "^${root}/(Makefile|config\\.status|libtool|mpngcd|header_check|quick_check)$")
include(CPack)
