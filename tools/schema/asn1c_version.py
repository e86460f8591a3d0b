"""Finds the adapter for an asn1c. As a program, which Meson runs at set-up, it prints the version: PROGRAM ASN1C"""
import re
import subprocess
import sys

import asn1c_0_9_28
import asn1c_0_9_29
from adapter import Adapter

ADAPTERS = {adapter.version: adapter for adapter in (asn1c_0_9_28.ADAPTER, asn1c_0_9_29.ADAPTER)}


def adapter_for(asn1c: str) -> Adapter:
    banner = subprocess.run([asn1c, "-v"], stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True,
                            errors="replace", check=False).stdout
    version = re.search(r"\bv(\d+(?:\.\d+)+)", banner)
    if version and version[1] in ADAPTERS:
        return ADAPTERS[version[1]]
    found = f"is version {version[1]}" if version else "does not say its version"
    raise SystemExit(f"pkixkey needs asn1c {' or '.join(ADAPTERS)}, but {asn1c} {found}.")


if __name__ == "__main__":
    print(adapter_for(sys.argv[1]).version)
