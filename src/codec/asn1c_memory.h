/* What the generated C file puts before the stock runtime: asn1c's hooks for memory, set to this thread's arena. */
#pragma once

#if !defined(CALLOC) || !defined(MALLOC) || !defined(REALLOC) || !defined(FREEMEM)
#error "this runtime of asn1c does not allocate through its usual macros, so its memory could not be wiped"
#endif

#undef CALLOC
#undef MALLOC
#undef REALLOC
#undef FREEMEM
#define PKIXKEY_ARENA pkixkey_current_arena
#define CALLOC(count, size) pkixkey_arena_zeroed(PKIXKEY_ARENA, (size_t)(count) * (size))
#define MALLOC(size) pkixkey_arena_allocate(PKIXKEY_ARENA, size)
#define REALLOC(block, size) pkixkey_arena_resize(PKIXKEY_ARENA, block, size)
#define FREEMEM(block) ((void)(block))
