/* asn1c's allocation macros, which draw on the codec::Arena that this thread is filling. C and C++ both read this. */
#pragma once

#include <stddef.h>
#include <string.h>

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
extern __thread struct pkixkey_arena* pkixkey_current_arena __attribute__((visibility("hidden")));

/* Takes a further block. It gives NULL, and the arena remembers that, when memory runs out. */
__attribute__((visibility("hidden"))) void* pkixkey_arena_grow(struct pkixkey_arena* arena, size_t size);

__attribute__((always_inline)) static inline void* pkixkey_arena_take(struct pkixkey_arena* arena, size_t size) {
    char* block = arena->next;
    if (__builtin_expect(size >= (size_t)(arena->end - block), 0)) return pkixkey_arena_grow(arena, size);
    if (!block) __builtin_unreachable(); /* spares the callers their test for NULL on this path */
    arena->next = block + ((size + 7) & ~(size_t)7);
    return block;
}

/* Each block follows its size, which resizing needs. */
__attribute__((always_inline)) static inline void* pkixkey_arena_allocate(struct pkixkey_arena* arena, size_t size) {
    size_t* block = (size_t*)pkixkey_arena_take(arena, sizeof(size_t) + size);
    if (!block) return block;
    *block = size;
    return block + 1;
}

__attribute__((always_inline)) static inline void* pkixkey_arena_zeroed(struct pkixkey_arena* arena, size_t size) {
    void* block = pkixkey_arena_allocate(arena, size);
    return block ? memset(block, 0, size) : block;
}

__attribute__((always_inline)) static inline void* pkixkey_arena_resize(struct pkixkey_arena* arena, void* old,
                                                                        size_t size) {
    void* block = pkixkey_arena_allocate(arena, size);
    if (!block || !old) return block;
    const size_t old_size = ((size_t*)old)[-1];
    return memcpy(block, old, old_size < size ? old_size : size);
}

#ifdef __cplusplus
}
#endif
