"""What the generator must know of one version of asn1c. Each version has a file that fills this in."""
from dataclasses import dataclass


@dataclass(frozen=True)
class Adapter:
    version: str
    options: tuple[str, ...]
    macros: tuple[str, ...]  # defined before the runtime
    not_runtime: tuple[str, ...]  # the files of the sample program
    any_flag: str  # marks a member that is an ANY
    runtime_digest: str  # of the runtime that the changes in tuning.py were written for

    @property
    def header(self) -> str:
        """The library's part of the adapter."""
        return f"codec/asn1c_{self.version.replace('.', '_')}.h"
