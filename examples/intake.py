#!/usr/bin/env python3
"""A CA's intake: `intake.py POLICY FILE...` prints the fingerprint of each request that the policy takes and whose key
is new. The policy should have `verify = true`. It needs the installed library pkixkey-c, and no compiler."""
import ctypes
import itertools
import os
import sys
from collections.abc import Callable, Iterator
from ctypes import c_char_p, c_int, c_size_t, c_void_p
from pathlib import Path

library = ctypes.CDLL("libpkixkey-c.1.dylib" if sys.platform == "darwin" else "libpkixkey-c.so.1")


def declare(name: str, result: type | None, *arguments: type) -> None:
    function = getattr(library, "pkixkey_" + name)
    function.restype, function.argtypes = result, arguments


declare("policy_read", c_void_p, c_char_p)
declare("policy_verdict", c_void_p, c_void_p)
declare("policy_free", None, c_void_p)
declare("check", c_void_p, c_void_p, c_char_p, c_size_t, c_char_p, c_char_p, c_size_t)
declare("verdicts_at", c_void_p, c_void_p, c_size_t)
declare("verdicts_free", None, c_void_p)
declare("verdict_ok", c_int, c_void_p)
declare("verdict_fingerprint", c_char_p, c_void_p, c_char_p)
declare("verdict_finding", c_void_p, c_void_p, c_size_t)
declare("finding_is_error", c_int, c_void_p)
declare("finding_rule", c_char_p, c_void_p)
declare("finding_message", c_char_p, c_void_p)


def items(item_at: Callable[[int, int], int], handle: int) -> Iterator[int]:
    return itertools.takewhile(bool, (item_at(handle, index) for index in itertools.count()))


def passes(path: str, verdict: int) -> bool:
    """Prints the findings too."""
    for finding in items(library.pkixkey_verdict_finding, verdict):
        severity = "error" if library.pkixkey_finding_is_error(finding) else "warning"
        message = library.pkixkey_finding_message(finding).decode(errors="replace")
        print(f"{path}: {severity}: {message} [{library.pkixkey_finding_rule(finding).decode()}]", file=sys.stderr)
    return bool(library.pkixkey_verdict_ok(verdict))


def take(path: str, request: int, seen: set[str]) -> bool:
    if not passes(path, request):
        return False
    sha256 = library.pkixkey_verdict_fingerprint(request, b"sha256").decode()
    is_new = sha256 not in seen
    seen.add(sha256)
    print(f"{path}: {sha256 if is_new else 'refused: this key has been seen before'}")
    return is_new


def take_file(path: str, policy: int, seen: set[str]) -> bool:
    try:
        octets = Path(path).read_bytes()
    except OSError as error:
        print(f"{path}: cannot be read: {error.strerror}", file=sys.stderr)
        return False
    verdicts = library.pkixkey_check(policy, octets, len(octets), b"csr", None, 0)
    try:
        return all([take(path, request, seen) for request in items(library.pkixkey_verdicts_at, verdicts)])
    finally:
        library.pkixkey_verdicts_free(verdicts)


def main(policy_file: str = "policy.toml", *paths: str) -> int:
    policy = library.pkixkey_policy_read(os.fsencode(policy_file))
    try:
        if not passes("intake", library.pkixkey_policy_verdict(policy)):
            return 2
        seen: set[str] = set()
        return 0 if all([take_file(path, policy, seen) for path in paths]) else 1
    finally:
        library.pkixkey_policy_free(policy)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
