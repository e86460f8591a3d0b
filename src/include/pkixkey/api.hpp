// What every other header needs first: C++20, and the mark of what the libraries export.
#pragma once

// MSVC gives its standard in a macro of its own.
#if !defined(__cplusplus) || (__cplusplus < 202002L && (!defined(_MSVC_LANG) || _MSVC_LANG < 202002L))
#error "pkixkey needs C++20 or later: compile with -std=c++20, or /std:c++20 for MSVC"
#endif

#if defined(_WIN32) && defined(PKIXKEY_BUILDING_LIBRARY)
#define PKIXKEY_API __declspec(dllexport)
#elif defined(__GNUC__) && !defined(_WIN32)
#define PKIXKEY_API __attribute__((visibility("default")))
#else
#define PKIXKEY_API
#endif
#define PKIXKEY_FUZZ_API PKIXKEY_API
