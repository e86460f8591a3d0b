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
    guards: tuple[tuple[str, str, str], ...] = ()  # a file, a statement in it, and the check that must follow that

    def guarded(self, files: dict[str, str]) -> dict[str, str]:
        """asn1c's files with the checks without which they would crash. The stock runtime gets these too."""
        result = dict(files)
        for name, statement, check in self.guards:
            if statement not in result.get(name, ""):
                raise SystemExit(f"error: the {name} of this asn1c {self.version} lacks `{statement}`, "
                                 "so pkixkey cannot add its check there")
            result[name] = result[name].replace(statement, f"{statement} {check}")
        return result

    @property
    def header(self) -> str:
        """The library's part of the adapter."""
        return f"codec/asn1c_{self.version.replace('.', '_')}.h"
