include_directories(. ${PROJECT_SOURCE_DIR}/lib)
add_compile_definitions(_GNU_SOURCE)

if(NOT PACKFRAME_OMIT AND NOT PACKFRAME_FUZZ)
  add_subdirectory(promises/1.0)
endif()
if(WIN32)
  return() # the rest needs POSIX
endif()

# What must hold on every CPU. It needs no cmocka, so that it can be cross-compiled.
add_library(portable_checks STATIC kernels/harness.c kernels/trial.c promises/pinned.c support/random.c)
target_sources(portable_checks PRIVATE promises/pinned_deep.c)
target_link_libraries(portable_checks PUBLIC packframe)
add_executable(cross_check cross/cross_check.c)
target_link_libraries(cross_check PRIVATE portable_checks)

if(PACKFRAME_FUZZ)
  add_subdirectory(fuzz)
  return()
endif()

find_library(CMOCKA_LIBRARY cmocka)
find_path(CMOCKA_INCLUDE_DIR cmocka.h)
if(NOT CMOCKA_LIBRARY OR NOT CMOCKA_INCLUDE_DIR OR NOT TARGET packframe_tool)
  message(STATUS "packframe: the tests are off; they need libcmocka-dev and the tool")
  return()
endif()
find_package(Threads REQUIRED)

add_library(test_support STATIC
  support/decoding.c support/exports.c support/patterns.c support/pictures.c support/shell.c
  support/streams.c support/testing.c)
target_compile_definitions(test_support PUBLIC
  SOURCE_DIR="${PROJECT_SOURCE_DIR}" BINARY_DIR="${PROJECT_BINARY_DIR}"
  SANITIZERS="${PACKFRAME_SANITIZE}")
target_include_directories(test_support SYSTEM PUBLIC ${CMOCKA_INCLUDE_DIR})
target_link_libraries(test_support PUBLIC
  portable_checks packframe_tool_parts ${CMOCKA_LIBRARY} Threads::Threads)

# AREA/test_NAME.c becomes the program and the test AREA_NAME.
file(GLOB tests CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */test_*.c)
foreach(source IN LISTS tests)
  string(REGEX REPLACE "/test_(.*)\\.c$" "_\\1" name ${source})
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE test_support)
  add_dependencies(${name} packframe_tool)
  add_test(NAME ${name} COMMAND ${name})
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 900)
endforeach()

add_dependencies(promises_outside_data lvds_outside)
target_sources(diagnosis_naming PRIVATE diagnosis/miswire.c diagnosis/scenario.c diagnosis/transmit.c)

# packframe_test_without(NAME PART...): packer/NAME.c has a smaller library of its own, compiled as in
# a vendor's build.
file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/lib/*.c)
function(packframe_test_without name)
  list(TRANSFORM ARGN PREPEND PF_NO_)
  add_executable(packer_${name} packer/${name}.c ${library_sources})
  target_include_directories(packer_${name} PRIVATE ${PROJECT_SOURCE_DIR}/include)
  target_compile_definitions(packer_${name} PRIVATE ${ARGN})
  target_link_libraries(packer_${name} PRIVATE ${CMOCKA_LIBRARY})
  set_target_properties(packer_${name} PROPERTIES EXPORT_COMPILE_COMMANDS OFF) # lint lib/ only once
  add_test(NAME packer_${name} COMMAND packer_${name})
endfunction()
packframe_test_without(omitted EDP DITHER_FRC)
packframe_test_without(omitted_extras DEEP WORDS EDP_PATTERNS EDP_BOARD DECODER EDID)

include(kernels/tiers.cmake)

foreach(example IN ITEMS first ping_pong)
  add_executable(example_${example} ${PROJECT_SOURCE_DIR}/docs/examples/${example}.c)
  target_link_libraries(example_${example} PRIVATE packframe)
  add_dependencies(promises_docs example_${example})
endforeach()
