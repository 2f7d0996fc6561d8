# A program written against release 1.0. It sees only the copy of that release's headers in
# include/, and runs on today's library: the shared one, unless the build has none.
add_executable(promises_1_0
  check.c decoding.c descriptions.c main.c packing.c stages.c ../pinned.c ../../support/random.c)
target_include_directories(promises_1_0 PRIVATE include)

# Linking the file and not the target keeps today's headers and definitions out.
if(TARGET packframe_shared)
  set(library packframe_shared)
else()
  set(library packframe)
endif()
target_link_libraries(promises_1_0 PRIVATE $<TARGET_LINKER_FILE:${library}>)
set_target_properties(promises_1_0 PROPERTIES BUILD_RPATH $<TARGET_FILE_DIR:${library}>)
add_dependencies(promises_1_0 ${library})

add_test(NAME promises_1_0 COMMAND promises_1_0)
