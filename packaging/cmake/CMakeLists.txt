# For CMake's FetchContent, with SOURCE_SUBDIR packaging/cmake. Meson builds and installs the libraries inside CMake's
# build folder, and the targets are those of find_package(pkixkey).
cmake_minimum_required(VERSION 3.21)
project(pkixkey C CXX)

set(PKIXKEY_MESON_OPTIONS "" CACHE STRING "Options for Meson, as a list, such as -Dextra_modules=/my/asn1")
find_program(PKIXKEY_MESON meson REQUIRED)
set(build "${CMAKE_CURRENT_BINARY_DIR}/meson")
set(stage "${CMAKE_CURRENT_BINARY_DIR}/stage")

set(options --prefix=/pkixkey --libdir=lib -Dcli=disabled -Dunity=on -Dunity_size=1000)
if(CMAKE_BUILD_TYPE STREQUAL "Debug")
  list(APPEND options --buildtype=debug)
endif()
list(APPEND options ${PKIXKEY_MESON_OPTIONS})
string(STRIP "${CMAKE_C_COMPILER_LAUNCHER} ${CMAKE_C_COMPILER}" c_compiler)
string(STRIP "${CMAKE_CXX_COMPILER_LAUNCHER} ${CMAKE_CXX_COMPILER}" cxx_compiler)
set(set_up "CC=${c_compiler}" "CXX=${cxx_compiler}" "CFLAGS=${CMAKE_C_FLAGS}" "CXXFLAGS=${CMAKE_CXX_FLAGS}"
  "${PKIXKEY_MESON}" setup ${options} "${build}" "${CMAKE_CURRENT_SOURCE_DIR}/../..")

# Meson keeps the compilers and flags of its first set-up, so any change starts afresh.
if(NOT EXISTS "${build}/build.ninja" OR NOT set_up STREQUAL PKIXKEY_LAST_SET_UP)
  file(REMOVE_RECURSE "${build}" "${stage}")
  execute_process(COMMAND "${CMAKE_COMMAND}" -E env ${set_up} COMMAND_ERROR_IS_FATAL ANY)
  set(PKIXKEY_LAST_SET_UP "${set_up}" CACHE INTERNAL "")
endif()

# The targets are needed now, and the libraries only when something links them.
file(MAKE_DIRECTORY "${stage}/pkixkey/include")
configure_file("${build}/packaging/pkixkey-config.cmake" "${stage}/pkixkey/lib/cmake/pkixkey/pkixkey-config.cmake" COPYONLY)
include("${stage}/pkixkey/lib/cmake/pkixkey/pkixkey-config.cmake")

get_directory_property(targets IMPORTED_TARGETS)
list(FILTER targets INCLUDE REGEX "^pkixkey::")
set(libraries)
foreach(target IN LISTS targets)
  set_target_properties(${target} PROPERTIES IMPORTED_GLOBAL TRUE)
  add_dependencies(${target} pkixkey-meson)
  get_target_property(library ${target} IMPORTED_LOCATION)
  list(APPEND libraries "${library}")
endforeach()
add_custom_target(pkixkey-meson
  COMMAND "${PKIXKEY_MESON}" install -C "${build}" --destdir "${stage}" --only-changed --quiet
  BYPRODUCTS ${libraries}
  USES_TERMINAL VERBATIM)
