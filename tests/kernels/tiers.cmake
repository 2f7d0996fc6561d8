# A tier that this CPU lacks is a skip of its own, not a pass.
add_executable(kernels_tier kernels/tier.c)
target_link_libraries(kernels_tier PRIVATE test_support)
foreach(tier IN ITEMS portable ssse3 avx2 avx512 neon)
  add_test(NAME kernels_${tier} COMMAND kernels_tier ${tier})
  set_tests_properties(kernels_${tier} PROPERTIES SKIP_RETURN_CODE 77)
endforeach()

get_property(built_tiers TARGET packframe PROPERTY PACKFRAME_TIERS)

# The AVX-512 source on SIMDe's emulation. It checks the source's logic on any CPU, and says nothing
# of the instructions that a compiler picks for the real tier.
if(avx512 IN_LIST built_tiers)
  file(GLOB avx512_sources ${PROJECT_SOURCE_DIR}/lib/kernels/avx512/*.c)
  add_library(emulated_avx512 OBJECT ${avx512_sources})
  target_link_libraries(emulated_avx512 PRIVATE packframe)
  target_include_directories(emulated_avx512 SYSTEM PRIVATE ${PROJECT_BINARY_DIR}/simde-include)
  target_compile_definitions(emulated_avx512 PRIVATE
    PF_WITH_AVX512 PF_EMULATED SIMDE_NO_NATIVE SIMDE_NO_INLINE)
  # Optimising or sanitizing it takes minutes, and the harness has its own guard pages.
  target_compile_options(emulated_avx512 PRIVATE -O1 -g0 -fno-sanitize=all -Wno-psabi)

  add_executable(kernels_emulated kernels/emulated.c)
  target_link_libraries(kernels_emulated PRIVATE emulated_avx512 test_support)
  add_test(NAME kernels_emulation_of_avx512 COMMAND kernels_emulated)
endif()

# Sets `result` to the macros of the form __NAME__ that the compiler defines as 1 under some flags.
function(feature_macros result)
  execute_process(COMMAND ${CMAKE_C_COMPILER} -march=x86-64 ${ARGN} -dM -E -x c /dev/null
    OUTPUT_VARIABLE definitions COMMAND_ERROR_IS_FATAL ANY)
  string(REGEX MATCHALL "__[A-Z0-9_]+__ 1\n" macros "${definitions}")
  list(TRANSFORM macros REPLACE "^__(.*)__ 1\n$" "\\1")
  set(${result} ${macros} PARENT_SCOPE)
endfunction()

# test_cpu.c gets the extensions that each x86 tier's flags turn on, as {tier, "NAME"} pairs.
set(allowed "")
foreach(tier IN ITEMS ssse3 avx2 avx512)
  if(tier IN_LIST built_tiers)
    get_property(flags TARGET packframe PROPERTY PACKFRAME_FLAGS_${tier})
    feature_macros(baseline)
    feature_macros(extensions ${flags})
    list(REMOVE_ITEM extensions ${baseline})

    string(TOUPPER PF_ISA_${tier} isa)
    foreach(extension IN LISTS extensions)
      string(APPEND allowed "{${isa},\"${extension}\"},")
    endforeach()
  endif()
endforeach()
if(allowed)
  target_compile_definitions(kernels_cpu PRIVATE "ALLOWED_BY_FLAGS=${allowed}")
endif()
