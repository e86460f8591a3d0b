"""All that the generator must know of asn1c 0.9.28."""
from adapter import Adapter

ADAPTER = Adapter(
    version="0.9.28",
    options=(),
    macros=(),
    not_runtime=("converter-sample.c",),
    any_flag="ATF_OPEN_TYPE",
    runtime_digest="5d2c19bd226549d3fbfa93980554220681caddf59f10511deaa81fe45a387fa9")
