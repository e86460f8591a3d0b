cmake_minimum_required(VERSION 3.16)
project(consumer CXX)

find_package(pkixkey 1.0 REQUIRED)
find_package(OpenSSL REQUIRED)

add_executable(with-shared main.cpp)
target_link_libraries(with-shared pkixkey::pkixkey pkixkey::pkixkey-fuzz OpenSSL::Crypto)

add_executable(with-static main.cpp)
target_link_libraries(with-static pkixkey::pkixkey-static pkixkey::pkixkey-fuzz-static)
