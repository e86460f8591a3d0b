cmake_minimum_required(VERSION 3.16)
project(consumer CXX)

if(REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(pkixkey GIT_REPOSITORY "${REPOSITORY}" GIT_TAG "${COMMIT}" SOURCE_SUBDIR packaging/cmake)
  FetchContent_MakeAvailable(pkixkey)
else()
  find_package(pkixkey 1.0 REQUIRED)
endif()
find_package(OpenSSL REQUIRED)

add_executable(with-shared main.cpp)
target_link_libraries(with-shared pkixkey::pkixkey pkixkey::pkixkey-fuzz OpenSSL::Crypto)

add_executable(with-static main.cpp)
target_link_libraries(with-static pkixkey::pkixkey-static pkixkey::pkixkey-fuzz-static)
