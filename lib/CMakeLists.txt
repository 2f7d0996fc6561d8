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
  if(NOT part MATCHES "^(LVDS|EDP|DEEP|WORDS|EDP_PATTERNS|EDP_BOARD|EDID|DECODER|PANELS|DITHER_(FINE|FRC|HIFRC|SPATIAL))$")
    message(FATAL_ERROR "PACKFRAME_OMIT: '${part}' is not a part; see docs/embedding.md")
  endif()
  target_compile_definitions(packframe PRIVATE PF_NO_${part})
endforeach()

include(kernels/tiers.cmake)

if(NOT PACKFRAME_SHARED)
  return()
endif()

if(WIN32)
  # The DLL has objects of its own: with its export marks in the static library, every program that
  # linked that library would export our names too.
  add_library(packframe_shared SHARED $<TARGET_PROPERTY:packframe,SOURCES>)
  target_compile_options(packframe_shared PRIVATE $<TARGET_PROPERTY:packframe,COMPILE_OPTIONS>)
  target_compile_definitions(packframe_shared
    PRIVATE PF_BUILDING_DLL $<TARGET_PROPERTY:packframe,COMPILE_DEFINITIONS>
    INTERFACE PF_DLL)
else()
  add_library(packframe_shared SHARED $<TARGET_OBJECTS:packframe>)
  add_dependencies(packframe_shared packframe)
endif()
add_library(packframe::shared ALIAS packframe_shared)
target_include_directories(packframe_shared PUBLIC ${public_includes})
set_target_properties(packframe_shared PROPERTIES
  OUTPUT_NAME packframe EXPORT_NAME shared LINKER_LANGUAGE C
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}
  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR} RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

if(MSVC)
  # The DLL's import library is packframe.lib too.
  set_target_properties(packframe PROPERTIES OUTPUT_NAME packframe-static)
elseif(NOT APPLE AND NOT WIN32)
  target_link_options(packframe_shared PRIVATE
    LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
endif()
