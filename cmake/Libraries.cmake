# libmpngcd.a and libmpngcd.so.
include(CheckSymbolExists)
include(cmake/Archive.cmake)
check_symbol_exists(__x86_64__ "" MPNGCD_X86_64)
check_symbol_exists(__i386__ "" MPNGCD_I386)
check_symbol_exists(__aarch64__ "" MPNGCD_AARCH64)
if(MPNGCD_I386)
  include(CheckCXXSymbolExists)
  unset(MPNGCD_I386_CET CACHE) # The flags may have changed.
  check_cxx_symbol_exists(__CET__ "" MPNGCD_I386_CET)
  if(MPNGCD_I386_CET)
    set(i386_flags ${i386_cet_flags})
  endif()
endif()
math(EXPR limb_bits "8 * ${CMAKE_SIZEOF_VOID_P}")

# What it takes to use the library's internal headers.
add_library(mpngcd_internal INTERFACE)
target_include_directories(mpngcd_internal INTERFACE include src)
target_compile_definitions(mpngcd_internal INTERFACE $<$<BOOL:${MPNGCD_VERIFY}>:MPNGCD_VERIFY>)

function(mpngcd_compile_like_the_core name)
  target_link_libraries(${name} PRIVATE mpngcd_internal)
  target_compile_options(${name} PRIVATE ${core_flags})
  if(MPNGCD_I386)
    target_compile_options(${name} PRIVATE ${i386_flags})
  endif()
  if(MPNGCD_FUZZ)
    target_compile_options(${name} PRIVATE -fsanitize=fuzzer-no-link)
  endif()
  if(NOT CMAKE_BUILD_TYPE) # A parent project that names none still wants fast gcds.
    target_compile_options(${name} PRIVATE -O3)
  endif()
endfunction()

function(mpngcd_add_objects name)
  add_library(${name} OBJECT ${ARGN})
  mpngcd_compile_like_the_core(${name})
endfunction()

function(mpngcd_link_without_cxx_runtime name)
  set_target_properties(${name} PROPERTIES LINKER_LANGUAGE C)
  target_link_libraries(${name} PRIVATE ${CMAKE_DL_LIBS})
  target_link_options(${name} PRIVATE
    "LINKER:--version-script=${PROJECT_SOURCE_DIR}/src/exports.map,--as-needed,-z,now")
endfunction()

# Offers a library as mpngcd::<alias>. A program that calls only mpz_gcd names none of our symbols,
# so the linker would drop us; and we must come before GMP. Link options come before all libraries.
# For a static library, a third argument names a symbol of the member that has GMP's names.
function(mpngcd_publish name alias)
  add_library(mpngcd::${alias} ALIAS ${name})
  set_target_properties(${name} PROPERTIES EXPORT_NAME ${alias})
  target_include_directories(${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
  # The path is a word of its own, because LINKER: and -Wl would split it at a comma.
  set(file "\"$<TARGET_FILE:mpngcd::${alias}>\"")
  if(ARGC GREATER 2)
    target_link_options(${name} INTERFACE "SHELL:-Wl,--undefined=${ARGV2} ${file}")
  else()
    target_link_options(${name} INTERFACE
      "SHELL:-Wl,--push-state,--no-as-needed ${file} -Wl,--pop-state")
  endif()
endfunction()

mpngcd_add_objects(mpngcd_core ${core_sources})
set(parameters "${PROJECT_SOURCE_DIR}/tune/parameters/${limb_bits}.inc")
target_compile_definitions(mpngcd_core PRIVATE MPNGCD_SHIPPED_PARAMETERS="${parameters}")
if(MPNGCD_PARAMETERS)
  set(parameters "${MPNGCD_PARAMETERS}")
endif()
target_compile_definitions(mpngcd_core PRIVATE MPNGCD_PARAMETERS="${parameters}")
set(parts mpngcd_core)

if(MPNGCD_ASSEMBLY AND (MPNGCD_X86_64 OR MPNGCD_I386))
  find_program(CMAKE_ASM_NASM_COMPILER nasm)
  if(NOT CMAKE_ASM_NASM_COMPILER)
    message(FATAL_ERROR "NASM is missing. Install it (Debian: apt install nasm), or pass "
      "-DMPNGCD_ASSEMBLY=OFF for the portable tier alone, which is much slower.")
  endif()
  set(CMAKE_ASM_NASM_OBJECT_FORMAT elf${limb_bits})
  enable_language(ASM_NASM)
  if(CMAKE_STRIP) # NASM makes a symbol of every label, which a profiler takes for a function.
    list(APPEND CMAKE_ASM_NASM_COMPILE_OBJECT "\"${CMAKE_STRIP}\" -x <OBJECT>")
  endif()
  target_compile_definitions(mpngcd_core PRIVATE MPNGCD_ASSEMBLY)

  if(MPNGCD_X86_64)
    set(assembly ${x86_64_assembly})
    foreach(tier avx2 avx512)
      mpngcd_add_objects(mpngcd_${tier} ${${tier}_sources})
      target_compile_options(mpngcd_${tier} PRIVATE ${${tier}_flags})
      list(APPEND parts mpngcd_${tier})
    endforeach()
  else()
    set(assembly ${i386_assembly})
  endif()

  add_library(mpngcd_assembly OBJECT ${assembly})
  target_include_directories(mpngcd_assembly PRIVATE asm)
  target_compile_definitions(mpngcd_assembly PRIVATE $<$<BOOL:${MPNGCD_I386_CET}>:CET>
    $<$<BOOL:${MPNGCD_VERIFY}>:MPNGCD_VERIFY>)
  file(GLOB_RECURSE macros "${PROJECT_SOURCE_DIR}/asm/*.inc")
  set_source_files_properties(${assembly} PROPERTIES OBJECT_DEPENDS "${macros}")
  list(APPEND parts mpngcd_assembly)
elseif(MPNGCD_ASSEMBLY AND MPNGCD_AARCH64)
  enable_language(ASM)
  target_compile_definitions(mpngcd_core PRIVATE MPNGCD_ASSEMBLY)
  add_library(mpngcd_assembly OBJECT ${aarch64_assembly})
  mpngcd_add_objects(mpngcd_neon ${neon_sources})
  target_compile_options(mpngcd_neon PRIVATE ${neon_flags})
  list(APPEND parts mpngcd_assembly mpngcd_neon)
endif()

mpngcd_add_archive(mpngcd_static ${parts})
mpngcd_publish(mpngcd_static static mpngcd_gcd)

list(TRANSFORM parts REPLACE ".+" "$<TARGET_OBJECTS:\\0>" OUTPUT_VARIABLE objects)
add_library(mpngcd_shared SHARED ${objects})
mpngcd_publish(mpngcd_shared shared)
set_target_properties(mpngcd_static mpngcd_shared PROPERTIES OUTPUT_NAME mpngcd)
mpngcd_link_without_cxx_runtime(mpngcd_shared)
set_target_properties(mpngcd_shared PROPERTIES
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
