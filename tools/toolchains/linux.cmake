# Debian's cross compilers: -DTRIPLET=aarch64-linux-gnu, and so on.
set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_TRY_COMPILE_PLATFORM_VARIABLES TRIPLET)
string(REGEX MATCH "^[^-]+" CMAKE_SYSTEM_PROCESSOR "${TRIPLET}")
set(CMAKE_C_COMPILER ${TRIPLET}-gcc)
