find_package(PNG)
find_path(CJSON_INCLUDE_DIR cjson/cJSON.h)
find_library(CJSON_LIBRARY cjson)
find_path(STB_INCLUDE_DIR stb/stb_image_resize.h)
find_library(STB_LIBRARY stb)
if(NOT PNG_FOUND OR NOT CJSON_LIBRARY OR NOT STB_LIBRARY)
  message(FATAL_ERROR "The tool needs libpng-dev, libcjson-dev and libstb-dev. "
    "Install them, or build the library alone with -DPACKFRAME_TOOL=OFF.")
endif()

# Everything but main() is a library, so that tests, fuzzers and benchmarks can call it.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS */*.c)
add_library(packframe_tool_parts STATIC ${sources})
target_include_directories(packframe_tool_parts PUBLIC .)
target_include_directories(packframe_tool_parts SYSTEM PUBLIC
  ${CJSON_INCLUDE_DIR} ${STB_INCLUDE_DIR})
target_compile_definitions(packframe_tool_parts PUBLIC _GNU_SOURCE _FILE_OFFSET_BITS=64)
target_link_libraries(packframe_tool_parts PUBLIC packframe PNG::PNG ${CJSON_LIBRARY} ${STB_LIBRARY} m)

# The same CRC-32 as zlib's, fast enough to keep up with the packer.
find_library(ISAL_LIBRARY isal)
find_path(ISAL_INCLUDE_DIR isa-l/crc.h)
if(ISAL_LIBRARY AND ISAL_INCLUDE_DIR)
  target_compile_definitions(packframe_tool_parts PRIVATE HAVE_ISAL)
  target_link_libraries(packframe_tool_parts PRIVATE ${ISAL_LIBRARY})
endif()

add_executable(packframe_tool main.c)
target_link_libraries(packframe_tool PRIVATE packframe_tool_parts)
set_target_properties(packframe_tool PROPERTIES
  OUTPUT_NAME packframe RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
