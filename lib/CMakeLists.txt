file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
add_library(packframe STATIC ${sources})
add_library(packframe::packframe ALIAS packframe)
set(public_includes
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_include_directories(packframe PUBLIC ${public_includes})
set_target_properties(packframe PROPERTIES
  C_VISIBILITY_PRESET hidden ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
if(NOT CMAKE_SYSTEM_NAME STREQUAL "Generic")
  set_target_properties(packframe PROPERTIES POSITION_INDEPENDENT_CODE ON)
endif()

foreach(part IN LISTS PACKFRAME_OMIT)
  if(NOT part MATCHES "^(LVDS|EDP|EDID|DECODER|PANELS|DITHER_(FINE|FRC|HIFRC|SPATIAL))$")
    message(FATAL_ERROR "PACKFRAME_OMIT: '${part}' is not a part; see docs/embedding.md")
  endif()
  target_compile_definitions(packframe PRIVATE PF_NO_${part})
endforeach()

include(kernels/tiers.cmake)

if(PACKFRAME_SHARED)
  add_library(packframe_shared SHARED $<TARGET_OBJECTS:packframe>)
  add_library(packframe::shared ALIAS packframe_shared)
  add_dependencies(packframe_shared packframe)
  target_include_directories(packframe_shared PUBLIC ${public_includes})
  set_target_properties(packframe_shared PROPERTIES
    OUTPUT_NAME packframe EXPORT_NAME shared LINKER_LANGUAGE C
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}
    LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  if(NOT APPLE AND NOT WIN32)
    target_link_options(packframe_shared PRIVATE
      LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
  endif()
endif()
