"""Modules in our own notation: the verdicts of the command before and after it is built with them."""
import base64
import re

import pytest
from der_parts import ec_key, integer, key, oid, request, seq, tlv
from modules import CURVES, RELEASED_EXAMPLE, numbers_of
from programs import run

SM2, SM2_POINT = "1.2.156.10197.1.301", numbers_of("sm2", RELEASED_EXAMPLE.read_text())[1]
SHA256 = seq(oid("2.16.840.1.101.3.4.2.1"))
TREE_KEY = key("2.999.2", seq(integer(10), SHA256), bytes(48))
NEW, P256, P256_POINT = oid("2.999.50.1"), oid("1.2.840.10045.3.1.7"), numbers_of("prime256v1")[1]
RSA_HALF = seq(integer(2 ** 2047 + 1), integer(3))
OFF_P256 = P256_POINT[:-2] + "00"


def salted_kdf(*parameters):
    return seq(oid("1.3.132.1.2"), seq(oid("2.999.1"), *parameters))


def everything(*members):
    return seq(NEW, seq(*members))


def in_set(type_name):
    return type_name, seq(NEW, integer(4)), [seq(NEW, integer(5)), seq(NEW), seq(NEW, "0500")]


# For each addition: its type, a right value, and values that are each wrong in one way.
ADDITIONS = {
    "curve": ("spki", ec_key(SM2, SM2_POINT), [ec_key(SM2, P256_POINT), ec_key(SM2, SM2_POINT[:-2])]),
    "private key on the curve": (
        "ec-private-key",
        seq(integer(1), tlv(4, "00" * 31, "01"), tlv(0xa0, oid(SM2)), tlv(0xa1, tlv(3, "00", SM2_POINT))),
        [seq(integer(1), tlv(4, "00" * 31, "02"), tlv(0xa0, oid(SM2)), tlv(0xa1, tlv(3, "00", SM2_POINT)))]),
    "kdf": ("ecc-algorithm", salted_kdf(seq(SHA256, tlv(4, bytes(8)), integer(2))),
            [salted_kdf(), salted_kdf("0500"), salted_kdf(seq(SHA256, tlv(4, bytes(7)))),
             salted_kdf(seq(SHA256, tlv(4, bytes(8)), integer(1001))), salted_kdf(seq(seq(P256), tlv(4, bytes(8))))]),
    "key algorithm": ("spki", TREE_KEY,
                      [key("2.999.2", b"", bytes(48)), key("2.999.2", seq(integer(11), SHA256), bytes(48)),
                       key("2.999.2", seq(integer(10), SHA256), bytes(47))]),
    "signature and usage": ("csr", request(TREE_KEY, "0780"),
                            [request(TREE_KEY, "0520"), request(TREE_KEY, "0780", signature=bytes(95)),
                             request(TREE_KEY, "0780", seq(oid("2.999.3"), integer(1))),
                             request(key("1.2.840.10045.2.1", P256, P256_POINT), "0780")]),
    "hash": ("signature-algorithm", seq(oid("1.2.840.10045.4.3"), seq(NEW, "0500")),
             [seq(oid("1.2.840.10045.4.3"), seq(NEW, integer(1)))]),
    "ecdsa": ("csr", request(ec_key("1.2.840.10045.3.1.7", P256_POINT), "0780", seq(oid("2.999.50.9")),
                             seq(integer(1), integer(1))),
              [request(ec_key("1.2.840.10045.3.1.7", P256_POINT), "0780", seq(oid("2.999.50.9")),
                       seq(integer(1), integer(2 ** 256)))]),
    **{name: in_set(name) for name in ("MessageAuthenticationCode", "SymmetricEncryption", "KeyWrapFunction",
                                       "MaskGenAlgorithm", "PSourceAlgorithm", "EncryptionAlgorithm", "PBES2-KDF",
                                       "PBES2-Enc", "PBKDF2-PRF")},
    "key with DER inside": ("spki", key("2.999.50.2", "0500", seq(integer(1), TREE_KEY)),
                            [key("2.999.50.2", "", seq(integer(1))), key("2.999.50.2", "0500", seq(integer(5))),
                             key("2.999.50.2", "0500", seq(integer(1), ec_key(SM2, P256_POINT)))]),
    "key with a range of sizes": ("spki", key("2.999.50.3", "", "ffffff"),
                                  [key("2.999.50.3", "", "ff"), key("2.999.50.3", "", "0403ffffff")]),
    "key that is a point": ("spki", key("2.999.50.4", P256, P256_POINT), [key("2.999.50.4", P256, OFF_P256)]),
    "key that is a renamed point": ("spki", key("2.999.50.8", P256, P256_POINT), [key("2.999.50.8", P256, OFF_P256)]),
    "key that is an RSA key": ("spki", key("2.999.50.6", "", seq(integer(2 ** 2047 + 1), integer(3))),
                               [key("2.999.50.6", "", seq(integer(2 ** 2047), integer(3)))]),
    "composite key": ("spki", key("2.999.50.10", "", RSA_HALF.hex() + "58" + "66" * 31),
                      [key("2.999.50.10", "", RSA_HALF), key("2.999.50.10", "", RSA_HALF + bytes(32)),
                       key("2.999.50.10", "", seq(integer(2 ** 2048 + 1), integer(3)).hex() + "58" + "66" * 31)]),
    "defaults": ("ecc-algorithm", everything(integer(-2), "010100", "0a0105", "81020640", "890500ffffffff"),
                 [everything("0a0101"), everything("89050100000000"), everything("8901ff")]),
    "strings": ("ecc-algorithm", everything(tlv(4, bytes(4)), tlv(0x80, b"label"), tlv(0x88, integer(4))),
                [everything(tlv(4, bytes(3))), everything(tlv(0x80, "ff")), everything(tlv(0x80)),
                 everything(tlv(0x88, integer(5)))]),
    "lists": ("ecc-algorithm", everything(tlv(0xa2, SHA256, seq(NEW)), tlv(0xa3, integer(1), integer(2))),
              [everything(tlv(0xa2)), everything(tlv(0xa2, SHA256, SHA256, SHA256)), everything(tlv(0xa2, seq(P256))),
               everything(tlv(0xa3, integer(2), integer(1))), everything(tlv(0xa3, integer(5)))]),
    "recursion and tags": ("ecc-algorithm",
                           everything(tlv(0xa4, tlv(0xa4, integer(7)), tlv(0xa5, tlv(24, b"20300101000000Z"))),
                                      "7f8148020500", tlv(0xa6, "810102", "a2028100")),
                           [everything(tlv(0xa4, tlv(0xa4, tlv(4, "00")))), everything(tlv(0xa5, "0500")),
                            everything(tlv(0xa6, "800102"))]),
    "own class": ("ecc-algorithm", everything(tlv(0xa7, NEW, tlv(0xa0, integer(4)))),
                  [everything(tlv(0xa7, NEW)), everything(tlv(0xa7, P256)),
                   everything(tlv(0xa7, oid("2.999.50"), tlv(0xa0, integer(4))))]),
    "type by name": ("Small", integer(4), [integer(5)]),
}
KNOWN_BEFORE = ("type by name", "curve", "private key on the curve")


@pytest.mark.parametrize("name", [name for name in ADDITIONS if name not in KNOWN_BEFORE])
def test_refused_before(before, name):
    type_name, right, _ = ADDITIONS[name]
    assert any(rule.endswith(("unknown-oid", "unknown")) for rule in before.errors(type_name, right))


@pytest.mark.parametrize("name", ADDITIONS)
def test_accepted_after_and_written_back(after, name):
    type_name, right, _ = ADDITIONS[name]
    assert after.check(type_name, right)["findings"] == []
    assert after.output("convert", "--type", type_name, "--outform", "der", "-", given=right) == right


@pytest.mark.parametrize("name", ADDITIONS)
def test_refused_when_wrong(after, name):
    type_name, _, wrong = ADDITIONS[name]
    assert [der.hex() for der in wrong if not after.errors(type_name, der)] == []


def test_new_names_work_in_every_command(after):
    assert after.check("spki", TREE_KEY)["algorithm"] == "id-tree-key"
    assert b"height" in after.output("show", "-", given=TREE_KEY)
    assert b"KDFSet" in after.output("oids", "2.999.1")
    assert after.errors("ecdsa-signature", seq(integer(1), integer(2 ** 256)), "--curve", "SM2")
    explicit = after.output("convert", "--params", "explicit", "--outform", "der", "-", given=ec_key(SM2, SM2_POINT))
    assert oid(SM2) not in explicit and after.check("spki", explicit)["curve"] == "sm2p256v1"


def test_a_new_curve_is_outside_the_narrow_profiles(after):
    assert after.errors("spki", ec_key(SM2, SM2_POINT), "--profile", "rfc5480")[0].startswith("profile.")


def test_known_extensions_and_attributes_are_checked(before, after):
    for type_name, wrap in ("Extension", lambda der: tlv(4, der)), ("Attribute", lambda der: tlv(0x31, der)):
        right, wrong = seq(NEW, wrap(integer(4))), seq(NEW, wrap(integer(5)))
        assert not before.errors(type_name, wrong) and not after.errors(type_name, right)
        assert after.errors(type_name, wrong)


def specified_curve(field, seed=b"", hash=b"", version=1):
    p, a, b, x, y, order = re.findall(r"'(\w+)'H", numbers_of("prime256v1")[0])[:6]
    return seq(integer(version), field or seq(oid("1.2.840.10045.1.1"), integer(int(p, 16))),
               seq(tlv(4, a), tlv(4, b), seed), tlv(4, "04", x, y), integer(int(order, 16)), integer(1), hash)


UNCHECKABLE = {
    "field": ("ec-parameters", specified_curve(seq(NEW, integer(3)))),
    "basis": ("ec-parameters", specified_curve(seq(oid("1.2.840.10045.1.2"), seq(integer(233), NEW, integer(3))))),
    "hash of a seed": ("ec-parameters", specified_curve(None, tlv(3, bytes(33)), seq(NEW), version=2)),
    "point without a curve": ("spki", key("2.999.50.5", "", P256_POINT)),
    "DH key without a group": ("spki", key("2.999.50.7", integer(1), integer(5))),
}


@pytest.mark.parametrize("name", UNCHECKABLE)
def test_what_needs_arithmetic_that_no_module_can_give_is_an_error(after, name):
    assert after.errors(*UNCHECKABLE[name])


def test_a_private_key_of_a_new_kind_passes_by_its_form_alone(after):
    verdict = after.check("pkcs8", seq(integer(0), seq(oid("2.999.50.2"), "0500"), tlv(4, tlv(4, bytes(16)))))
    assert verdict["ok"] and verdict["form_only"]


def test_a_new_cipher_is_named_when_it_would_have_to_decrypt(after):
    pbkdf2, aes = oid("1.2.840.113549.1.5.12"), seq(oid("2.16.840.1.101.3.4.1.42"), tlv(4, bytes(16)))
    pbes2, new, salt = oid("1.2.840.113549.1.5.13"), seq(NEW, integer(1)), tlv(4, bytes(8)) + integer(1)
    for scheme in (new, seq(pbes2, seq(new, aes)), seq(pbes2, seq(seq(pbkdf2, seq(salt)), new)),
                   seq(pbes2, seq(seq(pbkdf2, seq(salt, new)), aes))):
        label = b"ENCRYPTED PRIVATE KEY-----\n"
        pem = b"-----BEGIN " + label + base64.encodebytes(seq(scheme, tlv(4, bytes(32)))) + b"-----END " + label
        [finding] = after.check("pkcs8", pem, "--passin", "pass:x")["findings"]
        assert finding["severity"] == "error" and "id-new" in finding["message"]


@pytest.mark.parametrize("index, curve", enumerate(CURVES))
def test_a_curve_over_each_kind_of_field(before, after, index, curve):
    point = numbers_of(curve)[1]
    assert before.errors("spki", ec_key(f"2.999.60.{index}", point))
    assert after.errors("spki", ec_key(f"2.999.60.{index}", point)) == []
    assert after.errors("spki", ec_key(f"2.999.60.{index}", point[:-2] + "00"))


def test_a_module_of_the_release_keeps_its_names(before, after):
    assert before.check("spki", ec_key(SM2, SM2_POINT))["curve"] == "sm2p256v1"
    assert after.check("spki", ec_key(SM2, SM2_POINT))["curve"] == "sm2p256v1"
    assert b"Example" in after.output("oids", "SM2")


def test_the_generator_covers_the_new_members(after, tmp_path):
    run(after.path, "corpus", "--type", "Everything", "--count", 60, tmp_path / "corpus")
    run(after.path, "check", "--type", "Everything", *(tmp_path / "corpus").glob("*.der"))


def test_plain_compile_follows_an_added_an_edited_and_a_removed_module(install, after, modules):
    def tables(status=0):
        output = run("meson", "compile", "-C", install.build, "schema", status=status)
        return output + (install.build / "generated/schema_tables.cpp").read_text()

    added, header = modules / "added.asn", install.build / "generated/schema_names.hpp"
    written = header.stat().st_mtime_ns
    for last_arc in 1, 2:
        added.write_text(f"Added DEFINITIONS ::= BEGIN added OBJECT IDENTIFIER ::= {{ 2 999 70 {last_arc} }} END")
        assert f'"2.999.70.{last_arc}"' in tables()
    added.write_text("Added DEFINITIONS ::= BEGIN\nAdded ::= Nothing\nEND")
    assert f"{added}:2: error: unknown name Nothing" in tables(status=1)
    added.unlink()
    assert '"2.999.70.2"' not in tables()
    # All of the library includes it.
    assert header.stat().st_mtime_ns == written
