add_executable(packframe_tables anneal.c dither_tables.c edp_tables.c emit.c eye_weights.c main.c)
target_link_libraries(packframe_tables PRIVATE m)

# packframe_table(NAME FILE): the target table_NAME rewrites lib/FILE; `tables` rewrites them all.
add_custom_target(tables)
function(packframe_table name file)
  add_custom_target(table_${name}
    COMMAND packframe_tables ${name} > ${name}.txt
    COMMAND ${CMAKE_COMMAND} -E copy_if_different ${name}.txt ${PROJECT_SOURCE_DIR}/lib/${file})
  add_dependencies(tables table_${name})
endfunction()

foreach(mode IN ITEMS fine frc hifrc spatial)
  packframe_table(${mode} dither/tables/${mode}.h)
endforeach()
packframe_table(codes kernels/tables/edp_codes.h)
packframe_table(code_blocks kernels/tables/edp_code_blocks.h)
packframe_table(keys kernels/tables/edp_keys.h)
