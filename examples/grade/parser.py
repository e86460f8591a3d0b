"""Python's cryptography, for `pkixkey grade --type spki --stream -- python3 parser.py spki`, or for pkcs8."""
import sys

from cryptography.hazmat.primitives import serialization


def key_in(der: bytes) -> bytes:
    if sys.argv[1] == "pkcs8":
        key = serialization.load_der_private_key(der, password=None).public_key()
    else:
        key = serialization.load_der_public_key(der)
    return key.public_bytes(serialization.Encoding.DER, serialization.PublicFormat.SubjectPublicKeyInfo)


for line in sys.stdin:
    try:
        print("ok", key_in(bytes.fromhex(line)).hex(), flush=True)
    except Exception as refusal:  # A panic in Rust is no Exception: it ends the process, and counts as a crash.
        print("no", *str(refusal).split(), flush=True)
