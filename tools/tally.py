"""Adds up the test cases in Meson's testlog.json and pytest's JUnit XML, and prints "N passed, N failed".

It first names what failed, so that the end of a long log says where to look.
"""
import json
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

BOOST_COUNT = re.compile(r"^ *(\d+) test cases? out of \d+ (passed|failed|skipped|aborted)", re.MULTILINE)
BOOST_ERROR = re.compile(r'^.*error: in ".*', re.MULTILINE)
MOST_ERRORS = 3
LONGEST_ERROR = 500


class Count(NamedTuple):
    passed: int
    failed: int
    # What is printed if anything failed.
    summary: str


def boost_suites(log: Path) -> Iterator[Count]:
    for line in log.read_text(encoding="utf-8").splitlines():
        suite = json.loads(line)
        output = suite.get("stdout", "") + suite.get("stderr", "")
        counts = BOOST_COUNT.findall(output)
        passed = sum(int(count) for count, outcome in counts if outcome == "passed")
        failed = sum(int(count) for count, outcome in counts if outcome == "failed")
        errors = [error[:LONGEST_ERROR] for error in BOOST_ERROR.findall(output)[:MOST_ERRORS]]
        # A suite that crashed, hung, leaked or ran nothing reports no failed case.
        yield Count(passed, failed or int(suite["result"] != "OK" or passed == 0),
                    "\n    ".join([f"{suite['name']} failed", *errors]))


def pytest_cases(log: Path) -> Iterator[Count]:
    for case in ElementTree.parse(log).iter("testcase"):
        failed = any(child.tag in ("failure", "error", "skipped") for child in case)
        yield Count(int(not failed), int(failed), f"{case.get('name')} failed")


def counts_in(log: Path) -> list[Count]:
    if not log.exists():
        return [Count(0, 1, "it is missing, so its tests did not run")]
    return list(pytest_cases(log) if log.suffix == ".xml" else boost_suites(log)) or [Count(0, 1, "it has no test")]


def main() -> int:
    passed = failed = 0
    for name in sys.argv[1:]:
        for count in counts_in(Path(name)):
            passed += count.passed
            failed += count.failed
            if count.failed:
                print(f"{name}: {count.summary}", file=sys.stderr)
    print(f"{passed} passed, {failed} failed")
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main())
