"""Changes that make asn1c's runtime faster. src/codec/asn1c_tuning.h has the C that they rely on."""

# A decoder always gets its whole input and is never resumed, so its state can live in registers.
FRESH_STATE = ("ctx = (asn_struct_ctx_t *)((char *)st + specs->ctx_offset);", "ctx = &(asn_struct_ctx_t){0};")
# The gate has made each length definite, and ber_check_tags() refuses one that is not, or that passes the input's end.
WHOLE_LENGTH = [("((size<(size_t)ctx->left)?size:(size_t)ctx->left)", "((size_t)ctx->left)"),
                ("ctx->left >= 0", "1"), ("ctx->left < 0", "0")]
# A value borrows its octets from the input. A string in pieces, or with unused bits to mask, is still copied.
BORROW_STRING = ("if(tlv_constr) {", """if(type_variant == ASN_OSUBV_ANY) {
    if(tag_mode != 1) BORROW_FROM(0);
} else if(!tlv_constr) {
    if(type_variant != ASN_OSUBV_BIT) BORROW_FROM(rval.consumed);
    if(ctx->left && ((const char *)buf_ptr)[rval.consumed] == 0) BORROW_FROM(rval.consumed + 1);
}
if(tlv_constr) {""")
BORROW_PRIMITIVE = [("(uint8_t *)MALLOC(length + 1);", "pkixkey_borrow(opt_codec_ctx, buf_ptr, length);"),
                    ("memcpy(st->buf, buf_ptr, length);", ""), ("st->buf[length] = '\\0';", "")]
# A required member needs no search, since its own decoder checks the tag, and an ANY takes every tag. Of the rest, the
# next one is tried first.
NEXT_MEMBER_FIRST = [
    ("if(ctx->step & 1)",
     "if(elements[edx].optional ? ctx->left && elements[edx].flags & ATF_OPEN_TYPE : !IN_EXTENSION_GROUP(specs, edx))"),
    ("use_bsearch = 0;", "if(tlv_tag == elements[edx].tag) goto microphase2; use_bsearch = 0;")]
CHANGES_BY_FILE = {
    "ber_decoder.c": [("ber_check_tags(", "ber_check_any_tags(")],
    "asn_codecs_prim.c": BORROW_PRIMITIVE,
    "OCTET_STRING.c": [FRESH_STATE, BORROW_STRING],
    "constr_CHOICE.c": [FRESH_STATE],
    "constr_SEQUENCE.c": [FRESH_STATE, *WHOLE_LENGTH, *NEXT_MEMBER_FIRST],
    "constr_SET_OF.c": [FRESH_STATE, *WHOLE_LENGTH, ("ASN_SET_ADD(list, ctx->ptr)", "ADD_ITEM(list, ctx->ptr)")],
}


def tuned(file_name: str, text: str) -> str:
    """A file's changes depend on each other, so another version of it gets all of them or none."""
    changes = CHANGES_BY_FILE.get(file_name, [])
    if all(old in text for old, _ in changes):
        for old, new in changes:
            text = text.replace(old, new)
    return text
