include(CheckLanguage)
check_language(CXX)
if(CMAKE_CXX_COMPILER)
  enable_language(CXX)
  find_package(benchmark QUIET)
endif()
if(NOT benchmark_FOUND)
  message(STATUS "packframe: the benchmarks are off; they need libbenchmark-dev and a C++ compiler")
  return()
endif()

add_library(bench_peers STATIC peers.c)
target_link_libraries(bench_peers PUBLIC packframe_tool_parts)

# packframe_peer(MACRO LIBRARY HEADER [OTHER_LIBRARY]): each peer is optional.
function(packframe_peer macro library header)
  find_library(${macro}_LIBRARY ${library})
  find_path(${macro}_INCLUDE_DIR ${header} PATH_SUFFIXES ${library})
  if(${macro}_LIBRARY AND ${macro}_INCLUDE_DIR)
    target_compile_definitions(bench_peers PRIVATE HAVE_${macro})
    target_include_directories(bench_peers SYSTEM PRIVATE ${${macro}_INCLUDE_DIR})
    target_link_libraries(bench_peers PRIVATE ${${macro}_LIBRARY} ${ARGN})
  endif()
endfunction()
packframe_peer(ZIMG zimg zimg.h)
packframe_peer(LIBYUV yuv libyuv.h)
packframe_peer(PIXMAN pixman-1 pixman.h)
packframe_peer(SWSCALE swscale libswscale/swscale.h avutil)

add_executable(packframe_bench
  deep.c deep_workloads.c words.c
  each_tier.c library.c main.c peer_workload.c ratios.c second_thread.c shim.cc stages.c workload.c)
target_include_directories(packframe_bench PRIVATE ${PROJECT_SOURCE_DIR}/lib)
target_link_libraries(packframe_bench PRIVATE bench_peers benchmark::benchmark)

add_executable(packframe_scores scores.c)
target_link_libraries(packframe_scores PRIVATE bench_peers)

add_executable(packframe_banding banding.c)
target_link_libraries(packframe_banding PRIVATE packframe_tool_parts)

find_package(PNG REQUIRED)
add_executable(png_decode png_decode.c)
target_compile_definitions(png_decode PRIVATE _GNU_SOURCE)
target_link_libraries(png_decode PRIVATE PNG::PNG)

add_executable(clocked_vcd clocked_vcd.c)
