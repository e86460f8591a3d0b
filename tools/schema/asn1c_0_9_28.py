"""All that the generator must know of asn1c 0.9.28."""
from adapter import Adapter

ADAPTER = Adapter(
    version="0.9.28",
    options=(),
    macros=(),
    not_runtime=("converter-sample.c",),
    any_flag="ATF_OPEN_TYPE",
    runtime_digest="c02088769cba1fe54fb6bbfc4d95e8dc2308769c1fc02aaf4a3484a7d2caf68f")
