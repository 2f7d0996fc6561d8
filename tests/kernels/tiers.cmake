# A tier that this CPU lacks is a skip of its own, not a pass.
add_executable(kernels_tier kernels/tier.c)
target_link_libraries(kernels_tier PRIVATE test_support)
foreach(tier IN ITEMS portable ssse3 avx2 avx512 neon)
  add_test(NAME kernels_${tier} COMMAND kernels_tier ${tier})
  set_tests_properties(kernels_${tier} PROPERTIES SKIP_RETURN_CODE 77)
endforeach()
