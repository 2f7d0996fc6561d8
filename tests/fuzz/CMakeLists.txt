add_custom_target(fuzzers)

# packframe_fuzzer(NAME SOURCE [DEFINITION]); tests/fuzz/run.sh makes each one's seeds.
function(packframe_fuzzer name source)
  add_executable(fuzz_${name} ${source})
  target_compile_definitions(fuzz_${name} PRIVATE ${ARGN})
  target_link_libraries(fuzz_${name} PRIVATE packframe_tool_parts)
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  add_dependencies(fuzzers fuzz_${name})
endfunction()

# These sources each make two targets.
set(shared_sources fuzz_timing.c fuzz_decoder.c)
packframe_fuzzer(timing fuzz_timing.c TREE_ONLY=0)
packframe_fuzzer(device_tree fuzz_timing.c TREE_ONLY=1)
packframe_fuzzer(lvds_decoder fuzz_decoder.c EDP=0)
packframe_fuzzer(edp_decoder fuzz_decoder.c EDP=1)

# Any other fuzz_NAME.c becomes the target NAME.
file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} fuzz_*.c)
list(REMOVE_ITEM sources ${shared_sources})
foreach(source IN LISTS sources)
  string(REGEX REPLACE "^fuzz_(.*)\\.c$" "\\1" name ${source})
  packframe_fuzzer(${name} ${source})
endforeach()
