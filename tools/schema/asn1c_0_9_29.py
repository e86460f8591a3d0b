"""All that the generator must know of asn1c 0.9.29."""
from adapter import Adapter

ADAPTER = Adapter(
    version="0.9.29",
    options=("-no-gen-OER", "-no-gen-PER"),
    macros=("ASN_DISABLE_OER_SUPPORT", "ASN_DISABLE_PER_SUPPORT"),
    not_runtime=("converter-example.c",),
    any_flag="ATF_ANY_TYPE",
    runtime_digest="6d6c528db71c127faf0d9ec08673f980006995ef5a34ca03c0a81a88b62a5160",
    # Without memory, the encoder of a SET OF would follow a null pointer.
    guards=(("constr_SET_OF.c", "encoded_els = SET_OF__encode_sorted(elm, list, SOES_DER);",
             "if(!encoded_els) ASN__ENCODE_FAILED;"),))
