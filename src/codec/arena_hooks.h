/* asn1c's allocation macros, which draw on the codec::Arena that this thread is filling. C and C++ both read this. */
#pragma once

#include <stddef.h>
#include <string.h>

#include "core/attributes.h"

/* Under AddressSanitizer the arena works as always. Its free room is poisoned, and so is a gap after each piece, so
   that an overrun shows. */
#if PKIXKEY_ADDRESS_SANITIZER
#include <sanitizer/asan_interface.h>
#define PKIXKEY_POISON(start, size) __asan_poison_memory_region(start, size)
#define PKIXKEY_UNPOISON(start, size) __asan_unpoison_memory_region(start, size)
#define PKIXKEY_ARENA_GAP 8
#else
#define PKIXKEY_POISON(start, size) ((void)0)
#define PKIXKEY_UNPOISON(start, size) ((void)0)
#define PKIXKEY_ARENA_GAP 0
#endif

#ifdef __cplusplus
extern "C" {
#endif

struct pkixkey_arena {
    size_t max_stack_size; /* always 0: with it, the arena can stand for an asn_codec_ctx_t */
    char* next;
    char* end;
};

/* Not initial-exec, which would make dlopen fail for a plugin that links this and has thread-local data of its own.
   Nor TLS descriptors, whose slow path in glibc before 2.40 overwrites vector registers on x86-64. */
extern __thread struct pkixkey_arena* pkixkey_current_arena PKIXKEY_HIDDEN;

/* Takes a further block. It gives NULL, and the arena remembers that, when memory runs out. */
PKIXKEY_HIDDEN void* pkixkey_arena_grow(struct pkixkey_arena* arena, size_t size);

/* The present block must have the room. */
PKIXKEY_ALWAYS_INLINE static inline void* pkixkey_arena_bump(struct pkixkey_arena* arena, size_t size) {
    char* block = arena->next;
    if (!block) __builtin_unreachable(); /* spares the callers their test for NULL on this path */
    arena->next = block + ((size + PKIXKEY_ARENA_GAP + 7) & ~(size_t)7);
    PKIXKEY_UNPOISON(block, size);
    return block;
}

PKIXKEY_ALWAYS_INLINE static inline void* pkixkey_arena_take(struct pkixkey_arena* arena, size_t size) {
    if (__builtin_expect(size + PKIXKEY_ARENA_GAP >= (size_t)(arena->end - arena->next), 0))
        return pkixkey_arena_grow(arena, size);
    return pkixkey_arena_bump(arena, size);
}

/* Each block follows its size, which resizing needs. */
PKIXKEY_ALWAYS_INLINE static inline void* pkixkey_arena_allocate(struct pkixkey_arena* arena, size_t size) {
    size_t* block = (size_t*)pkixkey_arena_take(arena, sizeof(size_t) + size);
    if (!block) return block;
    *block = size;
    return block + 1;
}

PKIXKEY_ALWAYS_INLINE static inline void* pkixkey_arena_zeroed(struct pkixkey_arena* arena, size_t size) {
    /* Clearing a fixed size takes no call, and the room past the block is still free. */
    enum { usual = 128 };
    void* block;
    if (__builtin_expect(
            size <= usual && (size_t)(arena->end - arena->next) > sizeof(size_t) + usual + PKIXKEY_ARENA_GAP, 1)) {
        size_t* head = (size_t*)pkixkey_arena_bump(arena, sizeof(size_t) + size);
        *head = size;
        block = head + 1;
        PKIXKEY_UNPOISON(block, usual);
        memset(block, 0, usual / 2);
        if (size > usual / 2) memset((char*)block + usual / 2, 0, usual / 2);
        PKIXKEY_POISON((char*)block + size, usual + PKIXKEY_ARENA_GAP - size);
        return block;
    }
    block = pkixkey_arena_allocate(arena, size);
    return block ? memset(block, 0, size) : block;
}

PKIXKEY_ALWAYS_INLINE static inline void* pkixkey_arena_resize(struct pkixkey_arena* arena, void* old, size_t size) {
    void* block = pkixkey_arena_allocate(arena, size);
    if (!block || !old) return block;
    const size_t old_size = ((size_t*)old)[-1];
    memcpy(block, old, old_size < size ? old_size : size);
    PKIXKEY_POISON(old, old_size);
    return block;
}

#ifdef __cplusplus
}
#endif
