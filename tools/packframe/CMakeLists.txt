find_package(PNG)
find_package(ZLIB)
find_path(CJSON_INCLUDE_DIR cjson/cJSON.h)
find_library(CJSON_LIBRARY cjson)
find_path(FDT_INCLUDE_DIR libfdt.h)
find_library(FDT_LIBRARY fdt)
if(NOT PNG_FOUND OR NOT ZLIB_FOUND OR NOT CJSON_INCLUDE_DIR OR NOT CJSON_LIBRARY
    OR NOT FDT_INCLUDE_DIR OR NOT FDT_LIBRARY)
  message(FATAL_ERROR "The tool needs libpng-dev, libcjson-dev and libfdt-dev. "
    "Install them, or build the library alone with -DPACKFRAME_TOOL=OFF.")
endif()

# Everything but main() is a library, so that tests, fuzzers and benchmarks can call it.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS */*.c)
add_library(packframe_tool_parts STATIC ${sources})
target_include_directories(packframe_tool_parts PUBLIC .)
target_include_directories(packframe_tool_parts SYSTEM PUBLIC ${CJSON_INCLUDE_DIR} ${FDT_INCLUDE_DIR})
target_compile_definitions(packframe_tool_parts PUBLIC _FILE_OFFSET_BITS=64)
target_link_libraries(packframe_tool_parts PUBLIC
  packframe PNG::PNG ZLIB::ZLIB ${CJSON_LIBRARY} ${FDT_LIBRARY} m)

# Only io/ may use more than standard C, so only there do the system's headers declare more.
file(GLOB io_sources CONFIGURE_DEPENDS io/*.c)
set_source_files_properties(${io_sources} PROPERTIES COMPILE_DEFINITIONS _GNU_SOURCE)
target_compile_definitions(packframe_tool_parts INTERFACE _GNU_SOURCE) # benchmarks may, too

# For --fit scale alone. Upstream keeps this header in deprecated/; its successor,
# stb_image_resize2.h, is a rewrite, and a stream's bits should not depend on which was found.
find_path(STB_RESIZE_INCLUDE_DIR stb_image_resize.h PATH_SUFFIXES stb stb/deprecated deprecated
  DOC "The folder of stb_image_resize.h, or OFF to build without --fit scale")
if(STB_RESIZE_INCLUDE_DIR)
  target_include_directories(packframe_tool_parts SYSTEM PRIVATE ${STB_RESIZE_INCLUDE_DIR})
  target_compile_definitions(packframe_tool_parts PUBLIC HAVE_STB_IMAGE_RESIZE)
  # A fused multiply-add rounds differently, and would move a pixel now and then.
  set_source_files_properties(picture/resize.c PROPERTIES COMPILE_OPTIONS -ffp-contract=off)
else()
  message(STATUS "packframe: --fit scale is left out; it needs stb_image_resize.h (libstb-dev)")
endif()

# The same CRC-32 as zlib's, fast enough to keep up with the packer.
find_library(ISAL_LIBRARY isal)
find_path(ISAL_INCLUDE_DIR isa-l/crc.h)
if(ISAL_LIBRARY AND ISAL_INCLUDE_DIR)
  target_include_directories(packframe_tool_parts SYSTEM PRIVATE ${ISAL_INCLUDE_DIR})
  target_compile_definitions(packframe_tool_parts PRIVATE HAVE_ISAL)
  target_link_libraries(packframe_tool_parts PRIVATE ${ISAL_LIBRARY})
endif()

add_executable(packframe_tool main.c)
target_link_libraries(packframe_tool PRIVATE packframe_tool_parts)
set_target_properties(packframe_tool PROPERTIES
  OUTPUT_NAME packframe RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
