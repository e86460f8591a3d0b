"""Changes that make asn1c's runtime faster and smaller, and nothing else. src/codec/asn1c_tuning.h has their C.

They depend on each other and on the code around them, so a runtime gets all of them or none.
"""
import hashlib
import re

from adapter import Adapter

Changes = dict[str, list[tuple[str, str]]]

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
FIRST_ALTERNATIVE_FIRST = ("t2m = (const asn_TYPE_tag2member_t *)bsearch(&key,",
                           "if(tlv_tag == elements[0].tag) { NEXT_PHASE(ctx); break; }"
                           " t2m = (const asn_TYPE_tag2member_t *)bsearch(&key,")
BORROW_PRIMITIVE = [("(uint8_t *)MALLOC(length + 1);", "(uint8_t *)buf_ptr;"),
                    ("memcpy(st->buf, buf_ptr, length);", ""), ("st->buf[length] = '\\0';", "")]
# In a table of functions, those that the library never calls. Without a mention there, the compiler drops them.
UNUSED_FUNCTION = re.compile(r"^\t\w+_(?:print\w*|compare|random_fill|(?:de|en)code_(?:xer\w*|uper)),", re.MULTILINE)
# The names of types and members, which only those functions and asn1c's own messages read.
UNUSED_NAME = re.compile(r'^(\t+)"(?:T\d+|m)-[\w-]*"(?=,?$)', re.MULTILINE)


class Misfit(Exception):
    """Says why a runtime is not the one that the changes were written for."""


def changes_by_file(adapter: Adapter) -> Changes:
    # A required member needs no search, since its own decoder checks the tag, and an ANY takes every tag. Of the rest,
    # the next one is tried first.
    next_member_first = [
        ("if(ctx->step & 1)", f"if(elements[edx].optional ? ctx->left && elements[edx].flags & {adapter.any_flag}"
                              " : !IN_EXTENSION_GROUP(specs, edx))"),
        ("use_bsearch = 0;", "if(tlv_tag == elements[edx].tag) goto microphase2; use_bsearch = 0;")]
    return {
        "ber_decoder.c": [("ber_check_tags(", "ber_check_any_tags(")],
        "der_encoder.c": [("der_write_tags(", "der_write_any_tags(")],
        "asn_codecs_prim.c": BORROW_PRIMITIVE,
        "OCTET_STRING.c": [FRESH_STATE, BORROW_STRING],
        "constr_CHOICE.c": [FRESH_STATE, FIRST_ALTERNATIVE_FIRST],
        "constr_SEQUENCE.c": [FRESH_STATE, *WHOLE_LENGTH, *next_member_first],
        "constr_SET_OF.c": [FRESH_STATE, *WHOLE_LENGTH, ("ASN_SET_ADD(list, ctx->ptr)", "ADD_ITEM(list, ctx->ptr)")],
    }


def digest_of(texts: list[str]) -> str:
    """Comments and spacing do not count."""
    return hashlib.sha256(re.sub(r"/\*.*?\*/|\s", "", "".join(texts), flags=re.DOTALL).encode()).hexdigest()


def tuned(files: dict[str, str], adapter: Adapter) -> dict[str, str]:
    """asn1c's files, by name, with all the changes. It raises Misfit if they do not fit."""
    changes = changes_by_file(adapter)
    result = {name: UNUSED_NAME.sub(r"\g<1>0", UNUSED_FUNCTION.sub("\t0,", text)) for name, text in files.items()}
    for name, replacements in changes.items():
        for old, new in replacements:
            if old not in result.get(name, ""):
                raise Misfit(f"its {name} lacks `{old}`")
            result[name] = result[name].replace(old, new)
    if digest_of([files[name] for name in changes]) != adapter.runtime_digest:
        raise Misfit(f"its codecs differ from those of asn1c {adapter.version}")
    return result
