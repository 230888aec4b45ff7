# A user's project. It takes mpngcd from MPNGCD_GIT_URL if that is set, and else as installed.
cmake_minimum_required(VERSION 3.21)
project(consumer C)

if(MPNGCD_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(mpngcd GIT_REPOSITORY ${MPNGCD_GIT_URL} GIT_TAG main)
  FetchContent_MakeAvailable(mpngcd)
else()
  find_package(mpngcd 0.1 REQUIRED)
endif()

find_package(PkgConfig)
if(PKG_CONFIG_FOUND)
  pkg_check_modules(through_pkg_config IMPORTED_TARGET QUIET mpngcd)
endif()
if(through_pkg_config_FOUND)
  add_executable(with_pkg_config main.c)
  target_link_libraries(with_pkg_config PRIVATE PkgConfig::through_pkg_config gmp)
endif()

foreach(kind shared static mpz mpz_static)
  if(TARGET mpngcd::${kind})
    add_executable(with_${kind} main.c)
    target_link_libraries(with_${kind} PRIVATE gmp mpngcd::${kind}) # Even in the wrong order.
  endif()
endforeach()
