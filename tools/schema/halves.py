"""Composite keys: the halves that an object states, and whether the library can split and check them."""
from dataclasses import dataclass

from lexer import SchemaError
from model import Object, ObjectSet, Oid, Type
from objects import KEYS, SIGNATURES
from sets import ObjectSets

RSA_KEY, EC_KEY = "1.2.840.113549.1.1.1", "1.2.840.10045.2.1"


@dataclass
class Half:
    name: str
    key: Object
    curve: Oid | None
    bits: int


class Composites:
    def __init__(self, sets: ObjectSets) -> None:
        self.sets = sets
        self.halves = {found: self.read(found) for found in sets.objects.all()
                       if "&halves" in found.values and found not in sets.superseded}

    def has(self, found: Object, field: str, type: str) -> bool:
        return field in found.types and found.types[field].is_a(self.sets.resolver.own_type(type, found.at))

    def read(self, found: Object) -> list[Half]:
        written = found.values["&halves"]
        if not isinstance(written, list) or len(written) != 2:
            raise SchemaError(found.at, "HALVES lists exactly two halves")
        is_octets = self.has(found, "&Value", "RawOctets") and self.has(found, "&PrivateKey", "CompositePrivateKey")
        if found not in self.sets.root(KEYS).objects or not is_octets or "&Type" in found.types:
            raise SchemaError(found.at, f"an object with HALVES is a member of {KEYS} that has VALUE RawOctets, "
                                        "PRIVATE-KEY CompositePrivateKey and no PARMS")
        halves = [self.half(found, each) for each in written]
        if halves[0].name == halves[1].name:
            raise SchemaError(found.at, "the two halves need different names")
        for half in halves if self.sets.root(SIGNATURES).find(found.oid) else []:
            own = self.sets.root(SIGNATURES).find(half.key.oid)
            if not (half.curve or half.bits or own and "&octets" in own.values):
                raise SchemaError(found.at, f"{found.name} is a signature too, but its half {half.name} makes no "
                                            "signature of a known size")
        return halves

    def half(self, found: Object, written: dict[str, object]) -> Half:
        name, bits = str(written["name"]), written.get("bits", 0)
        key = self.member(self.sets.root(KEYS), written["algorithm"])
        curve = self.member(self.sets.root("KnownCurves"), written.get("curve"))
        if key is None or "curve" in written and curve is None:
            raise SchemaError(found.at, f"the half {name} names no known {'curve' if key else 'key algorithm'}")
        is_rsa, is_ec = key.oid.dotted == RSA_KEY, key.oid.dotted == EC_KEY
        if is_ec != bool(curve) or is_rsa != ("bits" in written):
            raise SchemaError(found.at, f"the half {name} must have a curve just if it is id-ecPublicKey, and bits "
                                        "just if it is rsaEncryption")
        if not isinstance(bits, int) or is_rsa and bits not in range(512, 32769, 16):
            raise SchemaError(found.at, f"the bits of the half {name} must be a multiple of 16, from 512 to 32768")
        if not (is_rsa or is_ec or self.has_fixed_sizes(key)):
            raise SchemaError(found.at, f"the half {name} must be rsaEncryption, id-ecPublicKey, or an algorithm "
                                        "without parameters whose public and private keys have fixed sizes")
        return Half(name, key, curve.oid if curve else None, bits)

    def member(self, objects: ObjectSet, arcs: object) -> Object | None:
        return next((found for found in objects.objects if found.oid.arcs == arcs), None)

    def has_fixed_sizes(self, key: Object) -> bool:
        """The same cases as in src/rules/composite/halves.cpp."""
        private = key.types.get("&PrivateKey")
        if private is None or "&octets" not in key.values or "&Type" in key.types or "&halves" in key.values:
            return False
        if private.kind == "choice":
            return any(member.name == "seed" and has_one_size(member.type) for member in private.members)
        return self.has(key, "&PrivateKey", "CurvePrivateKey") or has_one_size(private)


def has_one_size(type: Type) -> bool:
    return type.kind == "octet_string" and len({size for bounds in type.ranges for size in bounds}) == 1
