# The vector tiers. SIMDe picks native code in the preprocessor, so each tier's files have their
# own flags. cpu.c must ask for all that they name or imply.
set(tier_flags_ssse3 -mssse3)
set(tier_flags_avx2 -mavx2)
# The source needs no DQ, but GCC 12 emits its instructions with or without the flag.
set(tier_flags_avx512 -mavx512f -mavx512dq -mavx512bw -mavx512vl -mavx512vbmi -mgfni)
set(tier_flags_neon)

set(simde_include ${PROJECT_BINARY_DIR}/simde-include)

# Sets `result` to the tiers that the compiler's target can have.
function(packframe_tiers_of_target result)
  include(CheckCSourceCompiles)
  set(CMAKE_REQUIRED_QUIET ON)
  check_c_source_compiles("#ifndef __x86_64__\n#error\n#endif\nint main(void){return 0;}"
    PACKFRAME_TARGET_X86_64)
  check_c_source_compiles(
    "#if !defined __ARM_NEON || defined __ARM_BIG_ENDIAN\n#error\n#endif\nint main(void){return 0;}"
    PACKFRAME_TARGET_NEON)

  if(PACKFRAME_TARGET_X86_64)
    set(${result} ssse3 avx2 avx512 PARENT_SCOPE)
  elseif(PACKFRAME_TARGET_NEON)
    set(${result} neon PARENT_SCOPE)
  endif()
endfunction()

# A folder with SIMDe alone keeps the host's other headers out of a cross build.
function(packframe_isolate_simde)
  file(REMOVE_RECURSE ${simde_include})
  file(MAKE_DIRECTORY ${simde_include})
  file(CREATE_LINK ${PACKFRAME_SIMDE_DIR}/simde ${simde_include}/simde RESULT failure SYMBOLIC)

  # Windows gives symbolic links only to some users, and COPY_ON_ERROR copies no folder's contents.
  if(failure)
    file(COPY ${PACKFRAME_SIMDE_DIR}/simde DESTINATION ${simde_include} NO_SOURCE_PERMISSIONS)
  endif()
endfunction()

# Compiles the tier's own source, since that says best what it needs of SIMDe and the compiler.
# Sets `result` to the first error, or to nothing. Only a success is remembered.
function(packframe_probe_tier name options result)
  set(${result} "" PARENT_SCOPE)
  file(TIMESTAMP ${PACKFRAME_SIMDE_DIR}/simde/simde-common.h simde_time UTC)
  set(conditions "${PACKFRAME_SIMDE_DIR};${simde_time};${options}")
  if("${PACKFRAME_PROBED_${name}}" STREQUAL "${conditions}")
    return()
  endif()

  string(TOUPPER ${name} macro)
  set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
  file(GLOB tier_sources kernels/${name}/*.c)
  try_compile(PACKFRAME_TIER_COMPILES ${CMAKE_CURRENT_BINARY_DIR}/probe
    SOURCES ${tier_sources}
    CMAKE_FLAGS "-DINCLUDE_DIRECTORIES=${PROJECT_SOURCE_DIR}/include;${simde_include}"
    COMPILE_DEFINITIONS -DPF_WITH_${macro} -DPF_PROBE_ONLY ${options}
      -O1 -Wno-error -Wno-unused -Werror=implicit-function-declaration
    OUTPUT_VARIABLE output)

  if(PACKFRAME_TIER_COMPILES)
    set(PACKFRAME_PROBED_${name} "${conditions}" CACHE INTERNAL "")
  elseif(output MATCHES "(error: |unrecognized option)[^;\n]*")
    set(${result} "${CMAKE_MATCH_0}" PARENT_SCOPE)
  else()
    set(${result} "${output}" PARENT_SCOPE)
  endif()
endfunction()

function(packframe_add_tier name)
  set(options ${tier_flags_${name}})
  packframe_probe_tier(${name} "${options}" problem)
  if(NOT problem STREQUAL "")
    message(WARNING "packframe: the ${name} kernels are left out. They need a newer SIMDe (0.7.4 "
      "has all that they use) or a newer compiler. The output is the same without them.\n"
      " ${problem}")
    return()
  endif()

  string(TOUPPER ${name} macro)
  target_compile_definitions(packframe PRIVATE PF_WITH_${macro})
  file(GLOB tier_sources kernels/${name}/*.c)
  set_source_files_properties(${tier_sources} PROPERTIES
    COMPILE_OPTIONS "${options};-isystem;${simde_include}")

  # For the tests.
  set_property(TARGET packframe APPEND PROPERTY PACKFRAME_TIERS ${name})
  set_property(TARGET packframe PROPERTY PACKFRAME_FLAGS_${name} ${tier_flags_${name}})
endfunction()

set(possible_tiers)
if(PACKFRAME_SIMD AND CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
  packframe_tiers_of_target(possible_tiers)
endif()
if(possible_tiers)
  find_path(PACKFRAME_SIMDE_DIR simde/simde-common.h CMAKE_FIND_ROOT_PATH_BOTH)
  if(PACKFRAME_SIMDE_DIR)
    packframe_isolate_simde()
    foreach(tier IN LISTS possible_tiers)
      packframe_add_tier(${tier})
    endforeach()
  else()
    message(WARNING "packframe: SIMDe (libsimde-dev) is missing, so only the plain C kernels are built")
  endif()
endif()
