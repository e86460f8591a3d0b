"""All that the generator must know of asn1c 0.9.29."""
from adapter import Adapter

ADAPTER = Adapter(
    version="0.9.29",
    options=("-no-gen-OER", "-no-gen-PER"),
    macros=("ASN_DISABLE_OER_SUPPORT", "ASN_DISABLE_PER_SUPPORT"),
    not_runtime=("converter-example.c",),
    any_flag="ATF_ANY_TYPE",
    runtime_digest="c49bb60faf35ec8b0e017ad6539db8dfd189be116800802e2b8ddc576745b7f6")
