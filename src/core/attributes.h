/* Every compiler attribute that the library uses. None changes a result. C and C++ both read this. */
#pragma once

#ifdef __has_attribute
#define PKIXKEY_HAS_ATTRIBUTE(name) __has_attribute(name)
#else
#define PKIXKEY_HAS_ATTRIBUTE(name) 0
#endif

/* The linker puts the hot functions side by side, and the cold ones out of their way. */
#if PKIXKEY_HAS_ATTRIBUTE(hot) && PKIXKEY_HAS_ATTRIBUTE(cold)
#define PKIXKEY_HOT __attribute__((hot))
#define PKIXKEY_COLD __attribute__((cold))
#else
#define PKIXKEY_HOT
#define PKIXKEY_COLD
#endif

#if PKIXKEY_HAS_ATTRIBUTE(always_inline) && PKIXKEY_HAS_ATTRIBUTE(noinline)
#define PKIXKEY_ALWAYS_INLINE __attribute__((always_inline))
#define PKIXKEY_NOINLINE __attribute__((noinline))
#else
#define PKIXKEY_ALWAYS_INLINE
#define PKIXKEY_NOINLINE
#endif

/* On a declaration, it lets the shared library reach the symbol without a table. Windows has no such table. */
#if PKIXKEY_HAS_ATTRIBUTE(visibility) && !defined(_WIN32)
#define PKIXKEY_HIDDEN __attribute__((visibility("hidden")))
#else
#define PKIXKEY_HIDDEN
#endif

/* A function that may use instructions which not every processor has. */
#define PKIXKEY_TARGET(instructions) __attribute__((target(instructions)))
/* A type whose operators work on so many octets at once. */
#define PKIXKEY_VECTOR(octets) __attribute__((vector_size(octets)))

#if defined(__SANITIZE_ADDRESS__)
#define PKIXKEY_ADDRESS_SANITIZER 1
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define PKIXKEY_ADDRESS_SANITIZER 1
#endif
#endif
#ifndef PKIXKEY_ADDRESS_SANITIZER
#define PKIXKEY_ADDRESS_SANITIZER 0
#endif
