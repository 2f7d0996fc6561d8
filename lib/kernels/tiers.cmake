# SIMDe picks native code in the preprocessor, so each tier's file needs its own flags.
function(packframe_tier name)
  string(TOUPPER ${name} macro)
  target_compile_definitions(packframe PRIVATE PF_WITH_${macro})
  set_source_files_properties(kernels/${name}/${name}.c PROPERTIES
    COMPILE_OPTIONS "${ARGN};-isystem;${PROJECT_BINARY_DIR}/simde-include")
endfunction()

if(PACKFRAME_SIMD AND CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
  include(CheckCSourceCompiles)
  set(CMAKE_REQUIRED_QUIET ON)
  check_c_source_compiles("#ifndef __x86_64__\n#error\n#endif\nint main(void){return 0;}"
    PACKFRAME_TARGET_X86_64)
  check_c_source_compiles(
    "#if !defined __ARM_NEON || defined __ARM_BIG_ENDIAN\n#error\n#endif\nint main(void){return 0;}"
    PACKFRAME_TARGET_NEON)
endif()
if(PACKFRAME_SIMD AND (PACKFRAME_TARGET_X86_64 OR PACKFRAME_TARGET_NEON))
  find_path(PACKFRAME_SIMDE_DIR simde/simde-common.h CMAKE_FIND_ROOT_PATH_BOTH)
  if(NOT PACKFRAME_SIMDE_DIR)
    message(WARNING "packframe: SIMDe (libsimde-dev) is missing, so only scalar kernels are built")
  else()
    # A link to SIMDe alone keeps the host's other headers out of a cross build.
    file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/simde-include)
    file(CREATE_LINK ${PACKFRAME_SIMDE_DIR}/simde ${PROJECT_BINARY_DIR}/simde-include/simde SYMBOLIC)
    if(PACKFRAME_TARGET_NEON)
      packframe_tier(neon)
    else()
      packframe_tier(ssse3 -mssse3)
      packframe_tier(avx2 -mavx2)
      packframe_tier(avx512 -mavx512f -mavx512bw -mavx512vl -mavx512vbmi -mgfni)
    endif()
  endif()
endif()
