"""Compiles the ASN.1 modules: asn1c writes the codecs, and the tables beside them come from the same text."""
import argparse
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from amalgamate import codecs_source, types_header
from lexer import SchemaError
from schema import Schema
from tables import TableWriter, names_header


def modules_in(path: Path) -> list[Path]:
    if not path.exists():
        raise SystemExit(f"error: there is no ASN.1 module or folder {path}")
    return sorted(path.glob("*.asn")) if path.is_dir() else [path]


def run_asn1c(asn1c: str, files: list[Path], folder: Path) -> None:
    result = subprocess.run([asn1c, "-fwide-types", "-fcompound-names", *map(str, files)], cwd=folder, text=True,
                            errors="replace", stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=False)
    remarks = [line for line in result.stdout.splitlines()
               if not line.startswith(("Compiled ", "Symlinked ", "Copied ", "Generated "))]
    if result.returncode != 0:
        # asn1c names the line in the middle of its message, and the file at its end.
        raise SystemExit("\n".join(re.sub(r"^(?:FATAL: )?(.*line (\d+).*) in (\S+\.asn)$", r"\3:\2: error: \1", line)
                                   for line in remarks) or "error: asn1c failed")
    print(*remarks, sep="\n", end="\n" if remarks else "", file=sys.stderr)


def write_if_changed(path: Path, text: str) -> None:
    if not path.exists() or path.read_text(encoding="utf-8") != text:
        path.write_text(text, encoding="utf-8")


def generate(asn1c: str, output: Path, folders: list[Path]) -> None:
    own_files = modules_in(folders[0])
    files = own_files + [file for folder in folders[1:] for file in modules_in(folder)]
    own = Schema(own_files)
    schema = Schema(files) if files != own_files else own
    with tempfile.TemporaryDirectory() as scratch:
        run_asn1c(asn1c, files, Path(scratch))
        # asn1c quotes its command line in each file, and the build should not depend on where it runs.
        codecs = re.sub(r"^ \* \t(found in|`asn1c).*\n", "", codecs_source(Path(scratch), list(schema.types)),
                        flags=re.MULTILINE)
        write_if_changed(output / "asn1c_codecs.c", codecs)
        write_if_changed(output / "asn1c_types.h", types_header(Path(scratch)))
    write_if_changed(output / "schema_tables.cpp", TableWriter(schema, own).source())
    write_if_changed(output / "schema_names.hpp", names_header(own, schema))
    # A folder is an input too: it changes when a module is added to it.
    inputs = [*folders, *files, *sorted(Path(__file__).resolve().parent.glob("*.py"))]
    names = [re.sub(r"([ #])", r"\\\1", str(path)) for path in [output / "asn1c_codecs.c", *inputs]]
    (output / "schema.d").write_text(f"{names[0]}: {' '.join(names[1:])}\n", encoding="utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--asn1c", default="asn1c")
    parser.add_argument("--output", type=Path, required=True, help="the folder to write to")
    parser.add_argument("modules", type=Path, nargs="+", help="the project's folder, then a user's files and folders")
    arguments = parser.parse_args()
    try:
        generate(arguments.asn1c, arguments.output, [path.resolve() for path in arguments.modules])
    except SchemaError as error:
        raise SystemExit(str(error)) from None


if __name__ == "__main__":
    main()
