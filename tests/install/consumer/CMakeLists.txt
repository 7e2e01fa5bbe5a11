# A vendor's project, which knows cnid only through its installed package.
cmake_minimum_required(VERSION 3.10)
project(consumer C)

set(WANTED 1.0 CACHE STRING "The version of cnid to ask for")
find_package(cnid ${WANTED} REQUIRED)
# Large projects ask more than once.
find_package(cnid REQUIRED)

add_executable(shared main.c)
target_link_libraries(shared PRIVATE cnid::cnid)

add_executable(static main.c)
target_link_libraries(static PRIVATE cnid::static)
