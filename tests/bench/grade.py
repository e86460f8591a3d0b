"""Grades other libraries' parsers with `pkixkey grade`, and prints Markdown. tools/grade builds and calls this."""
import argparse
import json
import os
import shutil
import subprocess
import sys
from collections import Counter
from pathlib import Path

from compare import CONTESTANTS, print_table

# The Debian package of each library.
PACKAGES = {"openssl": "libssl-dev", "boringssl": "android-libboringssl-dev", "mbedtls": "libmbedtls-dev",
            "botan": "libbotan-2-dev", "python": "python3-cryptography", "node": "nodejs",
            "java": "openjdk-17-jdk-headless"}
NAMES = CONTESTANTS | {"python": "Python's cryptography", "node": "Node", "java": "Java"}
EXAMPLES = Path(__file__).resolve().parents[2] / "examples" / "grade"
P256 = ["--allow-algorithm", "id-ecPublicKey", "--allow-curve", "P-256"]
RSA = ["--allow-algorithm", "rsaEncryption"]
KEYS = {"P-256 public": ("spki", P256), "RSA public": ("spki", RSA),
        "P-256 private": ("pkcs8", P256), "RSA private": ("pkcs8", RSA)}
PROFILE = "rfc5480"


def version_of(library: str) -> str:
    if shutil.which("dpkg-query") is None:
        return "unknown"
    query = subprocess.run(["dpkg-query", "-W", "-f=${Version}", PACKAGES[library]], capture_output=True, text=True)
    return query.stdout or "unknown"


def command(build: Path, library: str, kind: str, key: str) -> list:
    # Another Python on the PATH would not see Debian's package.
    return {"python": ["/usr/bin/python3", EXAMPLES / "parser.py", kind],
            "node": ["node", EXAMPLES / "parser.js", kind],
            "java": ["java", EXAMPLES / "Parser.java", kind, "RSA" if key.startswith("RSA") else "EC"],
            }.get(library, [build / "tests" / "bench" / f"bench-{library}", "--stream", kind])


def grade(options: argparse.Namespace, library: str, key: str) -> dict:
    kind, narrowing = KEYS[key]
    keep = ["--keep", options.keep / library / key.replace(" ", "-")] if options.keep else []
    result = subprocess.run(
        [options.build / "tools" / "cli" / "pkixkey", "grade", "--json", "--type", kind, "--profile", PROFILE,
         *narrowing, "--count", str(options.count), "--seed", str(options.seed), "--jobs", str(options.jobs), *keep,
         "--stream", "--", *command(options.build, library, kind, key)], stdout=subprocess.PIPE)
    if result.returncode not in (0, 1):
        sys.exit(f"{NAMES[library]} could not be graded on {key} keys")
    return json.loads(result.stdout)


def summary(report: dict) -> str:
    failures = [f"{len(report[name])} {name.replace('_', ' ')}" for name in ("crashed", "timed_out") if report[name]]
    return ", ".join([f"{len(report['refused_sound'])} / {len(report['accepted_broken'])}", *failures])


def misread(reports: list[dict]) -> str:
    return f"{sum(len(report['misread']) for report in reports)} of {sum(report['compared'] for report in reports)}"


def main() -> None:
    parser = argparse.ArgumentParser(prog="tools/grade", description="Grades the parsers of seven libraries.")
    parser.add_argument("--build", type=Path, required=True, help=argparse.SUPPRESS)
    parser.add_argument("--count", type=int, default=300, help="sound values, and broken ones, for each cell")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--jobs", type=int, default=len(os.sched_getaffinity(0)))
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="save the values that the tables count")
    options = parser.parse_args()

    reports = {(library, key): grade(options, library, key) for library in PACKAGES for key in KEYS}
    print(f"Sound values refused / broken values accepted, of {options.count} each:\n")
    print_table(["library", "version", *KEYS, "misread"],
                [[NAMES[library], version_of(library), *(summary(reports[library, key]) for key in KEYS),
                  misread([reports[library, key] for key in KEYS])] for library in PACKAGES])
    accepted = {library: Counter(item["rule"] for key in KEYS for item in reports[library, key]["accepted_broken"])
                for library in PACKAGES}
    print("Broken values accepted, by rule:\n")
    print_table(["rule", *(NAMES[library] for library in PACKAGES)],
                [[f"`{rule}`", *(str(counts[rule] or "-") for counts in accepted.values())]
                 for rule in sorted(set().union(*accepted.values()))])


if __name__ == "__main__":
    main()
