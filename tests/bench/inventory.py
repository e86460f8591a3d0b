"""Times `pkixkey inventory` on many keys, and prints Markdown: `python3 inventory.py PKIXKEY [COUNT...]`."""
import base64
import json
import math
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterable
from pathlib import Path

from compare import print_table

X25519_PREFIX = bytes.fromhex("302a300506032b656e032100")


def primes_below_2_to_32(count: int) -> list[int]:
    width = 25 * count + 1000
    start = 2**32 - width
    is_prime = bytearray([1]) * width
    for divisor in range(2, math.isqrt(2**32)):
        first = -start % divisor
        is_prime[first::divisor] = bytes(len(range(first, width, divisor)))
    return [start + at for at in range(width) if is_prime[at]][-count:]


def rsa_keys(count: int) -> Iterable[bytes]:
    """The batch GCD takes as long on any numbers of one size, so prime powers stand in for real moduli. Only the first
    two share a prime."""
    primes = primes_below_2_to_32(count)
    for prime in primes:
        modulus = prime**63 * (primes[0] if prime == primes[1] else prime)
        yield bytes.fromhex("3082010a02820101") + modulus.to_bytes(257, "big") + bytes.fromhex("0203010001")


def measure(program: str, label: str, keys: Iterable[bytes], shared: int) -> list[str]:
    with tempfile.TemporaryDirectory() as folder:
        bundle, output = Path(folder, "keys.pem"), Path(folder, "inventory.jsonl")
        with bundle.open("w") as file:
            for der in keys:
                file.write(f"-----BEGIN {label}-----\n{base64.encodebytes(der).decode()}-----END {label}-----\n")
        with output.open("w") as file:
            _, _, usage = os.wait4(subprocess.Popen([program, "inventory", "--json", bundle], stdout=file).pid, 0)
        with output.open() as file:
            if sum(not json.loads(line)["ok"] for line in file) != shared:
                sys.exit("the inventory has refused the wrong keys")
    return [f"{usage.ru_utime + usage.ru_stime:.1f} s", f"{usage.ru_maxrss / 1024:.0f} MiB"]


def main() -> None:
    program, counts = sys.argv[1], [int(word) for word in sys.argv[2:]] or [10_000, 100_000]
    rows = [[f"{counts[-1]:,} X25519 keys",
             *measure(program, "PUBLIC KEY", (X25519_PREFIX + os.urandom(31) + b"\1" for _ in range(counts[-1])), 0)]]
    rows += [[f"{count:,} RSA-2048 keys", *measure(program, "RSA PUBLIC KEY", rsa_keys(count), 2)] for count in counts]
    print_table(["`pkixkey inventory --json` on", "CPU time", "peak memory"], rows)


if __name__ == "__main__":
    main()
