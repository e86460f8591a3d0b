"""The schema generator: each mistake in a module stops it with the file and the line."""
import graphlib
import re

import pytest
from generate import generate
from lexer import SchemaError
from modules import module, schema_with
from programs import ROOT

OID = "id-x OBJECT IDENTIFIER ::= { 2 999 }"
# Makes it a module in our own notation.
OURS = "KDFSet-Mine ALGORITHM ::= { ... } "


def curve(field="prime : '17'H", order="'07'H", cofactor=4, alias="X"):
    numbers = f"""field {field}, a '01'H, b '01'H, order {order}, cofactor {cofactor}, aliases {{ "{alias}" }}"""
    return OID + " KnownCurves-X CURVE ::= { { ID id-x DOMAIN { " + numbers + " } } }"


def pair(halves, private="CompositePrivateKey"):
    fields = f"VALUE RawOctets USAGE signing-usage PRIVATE-KEY {private} HALVES {{ {halves} }}"
    return OID + " PublicKeyAlgorithms-X ALGORITHM ::= { { OID id-x " + fields + " } }"


MISTAKES = [
    ("A ::= SEQUENCE { a INTEGER b INTEGER }", "expected ',' or '}' but found 'b'"),
    ("A ::= SEQUENCE { a INTEGER, }", "expected the name of a member"),
    ("A := INTEGER", "unexpected character '='"),
    ("My_Type ::= INTEGER", "names take hyphens"),
    ("a OBJECT IDENTIFIER ::= { 1 2 B ::= NULL", "this '{' is not closed"),
    ("IMPORTS Null FROM Pkixkey A ::= NULL", "this IMPORTS list lacks its ';'"),
    ("IMPORTS Nothing FROM Pkixkey;", "unknown name Nothing"),
    ("A ::= HashAlgoritm", "unknown name HashAlgoritm; did you mean HashAlgorithm?"),
    ("a OBJECT IDENTIFIER ::= { nowhere 1 }", "unknown name nowhere"),
    ("a OBJECT IDENTIFIER ::= { 1 40 }", "an OID has at least two arcs"),
    ("a OBJECT IDENTIFIER ::= { a 1 }", "a is defined by itself"),
    (OURS + "Version ::= INTEGER", "Version is already defined at .*rfc5280.asn:"),
    (OURS + "pkcs-1 OBJECT IDENTIFIER ::= { 2 999 }", "pkcs-1 is already defined at .*, as another OID"),
    ("END Mine DEFINITIONS ::= BEGIN", "the module Mine is already defined"),
    ("KDFSet-X ALGORITHM ::= { { OID tls-kdf } }", r"the OID 1\.3\.132\.1\.17\.2 is in KDFSet twice"),
    (OID + " id-y OBJECT IDENTIFIER ::= id-x MACSet-X ALGORITHM ::= { { OID id-x } | { OID id-y } }",
     r"the OID 2\.999 is in MACSet-X twice"),
    ("MACSet-X ALGORITHM ::= { sha1 | sha1 }", "sha1 is in MACSet-X twice"),
    ("KDFSett-X ALGORITHM ::= { sha1 }", "unknown name KDFSett; did you mean KDFSet?"),
    ("ECPKAlgorithms-X ALGORITHM ::= { pk-rsa }", "which is not extensible"),
    ("KDFSet-X ALGORITHM ::= { curve-secp384r1 }", "is of the class CURVE, but KDFSet-X holds ALGORITHM"),
    ("KDFSet-X ALGORITHM ::= { sha1 sha224 }", "but found 'sha224'"),
    ("Loop ALGORITHM ::= { Loop }", "Loop contains itself"),
    ("x ALGORITHM ::= { OID id-sha1 USAGE ec-usage OCTETS 1 }", "ALGORITHM has the fields OID PARMS .* in that order"),
    ("x ALGORITHM ::= { OID id-sha1 USAGE { signing } }", "expected a bit of KeyUsage"),
    ("x ALGORITHM ::= { OID id-sha1 ARE optional }", "ARE needs PARMS"),
    ("x ALGORITHM ::= { OID id-sha1 OCTETS 0 }", "OCTETS must be above zero"),
    (OID + " PublicKeyAlgorithms-X ALGORITHM ::= { { OID id-x OCTETS 1 } }", "needs USAGE"),
    (OID + " SignatureAlgorithms-X ALGORITHM ::= { { OID id-x } }", "needs VALUE or OCTETS"),
    *((OID + f" PublicKeyAlgorithms-X ALGORITHM ::= {{ {{ OID id-x {key} USAGE signing-usage PRIVATE-KEY "
       f"SecretThenPublicKey {size} }} }}", "needs OCTETS, and one SIZE that is larger")
      for key, size in [("OCTETS 32", "(SIZE (32))"), ("OCTETS 32", ""), ("VALUE RawOctets", "(SIZE (64))")]),
    (pair("half-ed25519"), "exactly two halves"),
    (pair("half-ed25519, half-ed25519"), "need different names"),
    (pair("half-ed25519, half-p256", private="RawOctets"), "PRIVATE-KEY CompositePrivateKey"),
    (pair('half-p256, { name "x", algorithm id-sha1 }'), "no known key algorithm"),
    (pair('half-ed448, { name "x", algorithm id-ecPublicKey, curve id-sha1 }'), "no known curve"),
    (pair('half-ed448, { name "x", algorithm id-ecPublicKey }'), "must have a curve"),
    (pair('half-ed448, { name "x", algorithm rsaEncryption, bits 7 }'), "from 512 to 32768"),
    (pair('half-ed448, { name "x", algorithm id-dsa }'), "have fixed sizes"),
    (pair("half-ed448, half-x448") + " SignatureAlgorithms-X ALGORITHM ::= { { OID id-x VALUE RawOctets } }",
     "its half x448 makes no signature"),
    (curve(order="7"), "'7' is no value of OCTET STRING"),
    (curve(order="'7'H"), "an even number of hex digits"),
    (curve(cofactor=0), "the cofactor must be positive"),
    (curve(field="polynomial : { 163, 3, 6 }"), "a polynomial is"),
    (curve(alias="P-256"), "the alias P-256 already names prime256v1"),
    ("d CurveDomain ::= { field normal : 5 }", "lacks its member a"),
    ("A ::= SEQUENCE { a INTEGER, a NULL }", "the member a is here twice"),
    ("A ::= SEQUENCE { a A }", "A contains itself without end"),
    ("A ::= CHOICE { a A, b NULL }", "A contains itself without end"),
    ("A ::= SEQUENCE { a INTEGER DEFAULT TRUE }", "'TRUE' is no value of INTEGER"),
    ("A ::= INTEGER (5..1)", "no value meets this constraint"),
    (OURS + "A ::= INTEGER (0..18446744073709551615)", "a bound that fits 64 bits"),
    (OURS + 'A ::= IA5String (FROM ("a".."z"))', "checks only value ranges, SIZE and CONTAINING"),
    (OURS + "A ::= REAL", "does not support REAL"),
    ("A ::= SEQUENCE { a OBJECT IDENTIFIER, b ANY DEFINED BY c }", "DEFINED BY names an earlier member"),
    ("A ::= SET { a INTEGER, b INTEGER }", "b can have the same tag as a"),
    (OURS + "A ::= SET { a [1] NULL, b CHOICE { c [0] NULL, d [2] NULL } }", "depends on its alternative"),
    ("A ::= AlgorithmIdentifier", "takes the arguments {IOSet}"),
    ("FRP256v1 OBJECT IDENTIFIER ::= { 1 2 250 1 223 101 256 1 }", "starts in lower case: write fRP256v1"),
    ("Id ::= OBJECT IDENTIFIER Arc Id ::= { pkcs-1 5 }", "the name of a value starts in lower case"),
    ("Size INTEGER ::= 5", "the name of a value starts in lower case"),
    ("small ::= INTEGER", "the name of a type starts in upper case"),
    ("END A ::= NULL", "expected the start of a module"),
    ("A ::= AlgorithmIdentifier {{KnownCurves}}", "KnownCurves is not a set of the class ALGORITHM"),
    ("A ::= SEQUENCE { a ALGORITHM.&Type({KDFSet}{@b}) }", "'@' names an earlier member"),
    ("A ::= CHOICE { a INTEGER, b INTEGER }", "b can have the same tag as a"),
    ("A ::= SEQUENCE { a [0] IMPLICIT CHOICE { b NULL } }", "must be EXPLICIT"),
    ("A ::= SEQUENCE { a ANY OPTIONAL, b NULL }", "b can have the same tag as a"),
]


@pytest.mark.parametrize("body, message", MISTAKES)
def test_a_mistake_has_its_file_and_line(tmp_path, body, message):
    path = module(tmp_path, body)
    with pytest.raises(SchemaError, match=f"^{re.escape(str(path))}:4: error: .*{message}"):
        schema_with(path)


def test_a_mistake_leaves_no_output(tmp_path):
    path = module(tmp_path, "A ::= Nothing")
    with pytest.raises(SchemaError):
        generate("asn1c", tmp_path, [ROOT / "asn1", path])
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_module_is_read_as_editors_save_it(tmp_path, encoding):
    assert schema_with(module(tmp_path, OID + " -- café", encoding=encoding)).oids[-1].name == "id-x"


def test_a_folder_without_modules_is_refused(tmp_path):
    with pytest.raises(SystemExit, match="is neither an ASN.1 module nor a folder"):
        generate("asn1c", tmp_path, [ROOT / "asn1", tmp_path])


def test_an_outside_module_changes_no_header_and_is_told_when_it_has_no_effect(tmp_path, capsys):
    generate("asn1c", tmp_path, [ROOT / "asn1"])
    assert capsys.readouterr().err == ""
    names = (tmp_path / "schema_names.hpp").read_text()
    path = module(tmp_path, "MyKDFs ALGORITHM ::= { mine } mine ALGORITHM ::= { OID id-sha1 }")
    generate("asn1c", tmp_path, [ROOT / "asn1", path, ROOT / "examples/module", ROOT / "tests/extension/published.asn"])
    assert capsys.readouterr().err.startswith(f"{path}:4: warning: mine has no effect")
    assert (tmp_path / "schema_names.hpp").read_text() == names


def test_only_their_family_and_the_table_of_names_know_the_post_quantum_algorithms():
    named = re.compile(r"(?i)id[-_](alg[-_])?ml[-_](dsa|kem)")
    sources = [path for path in (ROOT / "src").rglob("*.cpp") if named.search(path.read_text())]
    assert sorted(sources) == [ROOT / "src/formats/key_numbers.cpp", ROOT / "src/rules/lattice/keys.cpp"]


def test_the_guide_quotes_the_example_modules_and_starts_with_a_whole_one():
    kite, example = ((ROOT / "examples/module" / name).read_text() for name in ("kite.asn", "example.asn"))
    first, *quotes = re.findall(r"```asn1\n(.*?)```", (ROOT / "docs/extending.md").read_text(), re.DOTALL)
    assert first == kite
    assert len(quotes) >= 3 and [quote for quote in quotes if quote not in example] == []


def test_the_generators_modules_import_each_other_in_no_circle():
    imports = {path.stem: re.findall(r"^\s*(?:from|import) (\w+)", path.read_text(), re.MULTILINE)
               for path in (ROOT / "tools/schema").glob("*.py")}
    order = list(graphlib.TopologicalSorter(imports).static_order())
    assert order.index("lexer") < order.index("resolver") < order.index("generate")
