# A user's project, which run.sh builds against the installed package.
cmake_minimum_required(VERSION 3.21)
project(user C)
find_package(packframe 1 REQUIRED)

add_executable(first_static ../../docs/examples/first.c)
target_link_libraries(first_static packframe::packframe)

add_executable(first_dll ../../docs/examples/first.c)
target_link_libraries(first_dll packframe::shared)

get_target_property(definitions packframe::shared INTERFACE_COMPILE_DEFINITIONS)
if(NOT definitions STREQUAL "PF_DLL")
  message(FATAL_ERROR "packframe::shared defines '${definitions}', not PF_DLL")
endif()
