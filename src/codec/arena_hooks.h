/* asn1c's allocation macros, which draw on the codec::Arena that this thread is filling. C and C++ both read this. */
#pragma once

#include <stddef.h>
#include <string.h>

#include "core/attributes.h"

/* Under AddressSanitizer each allocation is a block of its own, so that an overrun shows. */
#if defined(__SANITIZE_ADDRESS__)
#define PKIXKEY_SEPARATE_BLOCKS 1
#elif defined(__has_feature)
#define PKIXKEY_SEPARATE_BLOCKS __has_feature(address_sanitizer)
#else
#define PKIXKEY_SEPARATE_BLOCKS 0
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

PKIXKEY_ALWAYS_INLINE static inline void* pkixkey_arena_take(struct pkixkey_arena* arena, size_t size) {
    char* block = arena->next;
    if (__builtin_expect(size >= (size_t)(arena->end - block), 0)) return pkixkey_arena_grow(arena, size);
    if (!block) __builtin_unreachable(); /* spares the callers their test for NULL on this path */
    arena->next = block + ((size + 7) & ~(size_t)7);
    return block;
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
    const int is_usual = size <= usual && (size_t)(arena->end - arena->next) > sizeof(size_t) + usual;
    void* block = pkixkey_arena_allocate(arena, size);
    if (is_usual) {
        memset(block, 0, usual / 2);
        if (size > usual / 2) memset((char*)block + usual / 2, 0, usual / 2);
        return block;
    }
    return block ? memset(block, 0, size) : block;
}

PKIXKEY_ALWAYS_INLINE static inline void* pkixkey_arena_resize(struct pkixkey_arena* arena, void* old, size_t size) {
    void* block = pkixkey_arena_allocate(arena, size);
    if (!block || !old) return block;
    const size_t old_size = ((size_t*)old)[-1];
    return memcpy(block, old, old_size < size ? old_size : size);
}

#ifdef __cplusplus
}
#endif
