file(GLOB sources CONFIGURE_DEPENDS *.c)
add_executable(packframe_tables ${sources})
target_link_libraries(packframe_tables PRIVATE m)

add_custom_target(tables)
add_custom_target(check_tables)

# packframe_table(NAME FILE) makes two targets: table_NAME rewrites lib/FILE, and check_table_NAME
# only compares it with what the generator writes. `tables` and `check_tables` do so for all.
function(packframe_table name file)
  set(in_tree ${PROJECT_SOURCE_DIR}/lib/${file})

  add_custom_target(table_${name}
    COMMAND packframe_tables ${name} > ${name}.new
    COMMAND ${CMAKE_COMMAND} -E copy_if_different ${name}.new ${in_tree})
  add_dependencies(tables table_${name})

  add_custom_target(check_table_${name}
    COMMAND packframe_tables ${name} > ${name}.generated
    COMMAND diff --brief ${name}.generated ${in_tree})
  add_dependencies(check_tables check_table_${name})
endfunction()

foreach(mode IN ITEMS fine frc hifrc spatial)
  packframe_table(${mode} dither/tables/${mode}.h)
endforeach()
packframe_table(codes kernels/tables/edp_codes.h)
packframe_table(code_blocks kernels/tables/edp_code_blocks.h)
packframe_table(keys kernels/tables/edp_keys.h)
