"""Changes that make asn1c's runtime faster. src/codec/asn1c_tuning.h has the C that they rely on."""

# A decoder always gets its whole input and is never resumed, so its state can live in registers.
FRESH_STATE = ("ctx = (asn_struct_ctx_t *)((char *)st + specs->ctx_offset);", "ctx = &(asn_struct_ctx_t){0};")
# The gate has made each length definite, and ber_check_tags() refuses one that is not, or that passes the input's end.
WHOLE_LENGTH = [("((size<(size_t)ctx->left)?size:(size_t)ctx->left)", "((size_t)ctx->left)"),
                ("ctx->left >= 0", "1"), ("ctx->left < 0", "0")]
# A string gets the room that it needs at first, and not the next power of two. An ANY starts with its header.
EXACT_ROOM = ("_ns ? _ns << 1 : 16;",
              "_ns ? _ns << 1 : _es + 1 + (type_variant == ASN_OSUBV_ANY && tag_mode != 1 ? ctx->left : 0);")
# A string starts empty, is rarely in pieces, and never passes the input's end.
ONE_PIECE = [("if(tlv_constr) {", "st->buf = 0, st->size = 0; if(__builtin_expect(tlv_constr, 0)) {"),
             ("if(size < (size_t)ctx->left) {", "if(0) {")]
# The search for a member would start with the next one, and that is nearly always it.
NEXT_MEMBER_FIRST = ("use_bsearch = 0;",
                     "if(__builtin_expect(tlv_tag == elements[edx].tag, 1)) goto microphase2; use_bsearch = 0;")
# Masking no bits would still wait for the copy to end.
MASK_IF_NEEDED = ("== ASN_OSUBV_BIT && st->size) {", "== ASN_OSUBV_BIT && st->bits_unused && st->size) {")
CHANGES_BY_FILE = {
    "ber_decoder.c": [("ber_check_tags(", "ber_check_any_tags(")],
    "OCTET_STRING.c": [FRESH_STATE, EXACT_ROOM, *ONE_PIECE, MASK_IF_NEEDED],
    "constr_CHOICE.c": [FRESH_STATE],
    "constr_SEQUENCE.c": [FRESH_STATE, *WHOLE_LENGTH, NEXT_MEMBER_FIRST],
    "constr_SET_OF.c": [FRESH_STATE, *WHOLE_LENGTH, ("ASN_SET_ADD(list, ctx->ptr)", "ADD_ITEM(list, ctx->ptr)")],
}


def tuned(file_name: str, text: str) -> str:
    for old, new in CHANGES_BY_FILE.get(file_name, []):
        text = text.replace(old, new)
    return text
