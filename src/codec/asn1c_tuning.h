/* What the generated C file puts before the tuned runtime: quicker memory, and a short way through the usual header. */
#pragma once

#undef PKIXKEY_ARENA
#define PKIXKEY_ARENA pkixkey_arena_of(opt_codec_ctx)

/* A decoder has a parameter of this name. Every other function sees this one. */
static asn_codec_ctx_t* const opt_codec_ctx = 0;

/* A decoder's context is the start of its arena. That saves a call into the dynamic linker for each allocation.
   asn1c's entry points, such as ber_decode(), would make a context of their own, and are not used. */
PKIXKEY_ALWAYS_INLINE static inline struct pkixkey_arena* pkixkey_arena_of(const asn_codec_ctx_t* context) {
    _Static_assert(sizeof *context == sizeof(size_t), "pkixkey_arena stands in for it");
    return __builtin_expect(context != 0, 1) ? (struct pkixkey_arena*)context : pkixkey_current_arena;
}

/* asn_set_add() cannot see the decoder's context, so the first items of a list get their room here. */
#define ADD_ITEM(list, item)                                                                  \
    ((list)->size == 0 && ((list)->array = MALLOC(4 * sizeof(void*))) ? (list)->size = 4 : 0, \
     (list)->count < (list)->size ? ((list)->array[(list)->count++] = (item), 0) : asn_set_add(list, item))

/* Ends the decoder of a string or an ANY whose value is the rest of the element, from this octet on. A decoder's input
   lies in the arena, so the value points at its octets and needs no copy of them. */
#define BORROW_FROM(start)                              \
    do {                                                \
        const size_t whole = rval.consumed + ctx->left; \
        st->size = (int)(whole - (start));              \
        st->buf = (uint8_t*)buf_ptr + (start);          \
        return (asn_dec_rval_t){RC_OK, whole};          \
    } while (0)

/* The gate has limited the nesting. */
#define ASN__STACK_OVERFLOW_CHECK(context) 0

/* Every element passes through these, and most of their work falls away where the arguments are known. */
static inline PKIXKEY_ALWAYS_INLINE __typeof__(ber_fetch_tag) ber_fetch_tag;
static inline PKIXKEY_ALWAYS_INLINE __typeof__(ber_fetch_length) ber_fetch_length;

/* asn1c's own ber_check_tags(). */
static PKIXKEY_NOINLINE __typeof__(ber_check_tags) ber_check_any_tags;

PKIXKEY_ALWAYS_INLINE static inline asn_dec_rval_t whole_header(size_t header, size_t contents, size_t size,
                                                                ber_tlv_len_t* length) {
    if (__builtin_expect(header + contents > size, 0)) return (asn_dec_rval_t){RC_FAIL, 0};
    *length = (ber_tlv_len_t)contents;
    return (asn_dec_rval_t){RC_OK, header};
}

/* Gives what that gives, and quickly where one tag of one octet is right and the length has at most two. It refuses a
   length that is indefinite or passes the end, which the tuned decoders rely on. It keeps no state to resume from. */
PKIXKEY_ALWAYS_INLINE static inline asn_dec_rval_t ber_check_tags(PKIXKEY_ASN1C_CONST asn_codec_ctx_t* context,
                                                                  PKIXKEY_ASN1C_CONST asn_TYPE_descriptor_t* type,
                                                                  asn_struct_ctx_t* state, const void* input,
                                                                  size_t size, int tag_mode, int wanted_form,
                                                                  ber_tlv_len_t* length, int* form) {
    const uint8_t* at = input;
    if (__builtin_expect(size >= 2 && tag_mode == 0, 1)) {
        const int is_constructed = at[0] >> 5 & 1, tags = type->tags_count;
        /* The class goes from the top of the octet to the bottom, and the form to the top. */
        const ber_tlv_tag_t tag = (uint8_t)(at[0] << 2 | at[0] >> 6) & 0x7f;
        const int fits =
            tags == 1 ? tag == type->tags[0] && (wanted_form < 0 || wanted_form == is_constructed) : tags == 0;
        if (__builtin_expect(fits && tag < 0x1f << 2, 1)) {
            if (form) *form = is_constructed;
            if (__builtin_expect(at[1] < 0x80, 1)) return whole_header(2, at[1], size, length);
            if (at[1] == 0x82 && size >= 4) return whole_header(4, (size_t)at[2] << 8 | at[3], size, length);
            if (at[1] == 0x81 && size >= 3) return whole_header(3, at[2], size, length);
        }
    }
    /* With variables of its own, so that the caller's can stay in registers. */
    ber_tlv_len_t found_length = *length;
    int found_form = 0;
    const asn_dec_rval_t result =
        ber_check_any_tags(context, type, 0, input, size, tag_mode, wanted_form, &found_length, &found_form);
    if (result.code != RC_OK || found_length < 0 || (size_t)found_length > size - result.consumed)
        return (asn_dec_rval_t){RC_FAIL, 0};
    *length = found_length;
    if (form) *form = found_form;
    return (asn_dec_rval_t){RC_OK, result.consumed};
}

/* asn1c's own der_write_tags(). */
static PKIXKEY_NOINLINE __typeof__(der_write_tags) der_write_any_tags;

/* Gives what that gives, and quickly for no tag, or for one tag of one octet and a length of at most two. */
PKIXKEY_ALWAYS_INLINE static inline ssize_t der_write_tags(PKIXKEY_ASN1C_CONST asn_TYPE_descriptor_t* type,
                                                           size_t length, int tag_mode, int is_constructed,
                                                           ber_tlv_tag_t tag, asn_app_consume_bytes_f* consume,
                                                           void* key) {
    if (tag_mode == 0 && type->tags_count == 0) return 0;
    if (__builtin_expect(tag_mode != 0 || type->tags_count != 1 || type->tags[0] >> 2 >= 0x1f || length > 0xffff, 0))
        return der_write_any_tags(type, length, tag_mode, is_constructed, tag, consume, key);
    const size_t size = length < 0x80 ? 2 : length <= 0xff ? 3 : 4;
    if (!consume) return (ssize_t)size;
    uint8_t header[4] = {(uint8_t)(type->tags[0] << 6 | (is_constructed ? 0x20 : 0) | type->tags[0] >> 2),
                         (uint8_t)(0x80 + size - 2), (uint8_t)(length >> 8)};
    header[size - 1] = (uint8_t)length;
    return consume(header, size, key) < 0 ? -1 : (ssize_t)size;
}

/* Side by side with the gate and the walk, so that they do not crowd each other out of the processor's caches. */
static PKIXKEY_HOT ber_type_decoder_f ber_decode_primitive, BOOLEAN_decode_ber, CHOICE_decode_ber,
    OCTET_STRING_decode_ber, SEQUENCE_decode_ber, SET_OF_decode_ber;
