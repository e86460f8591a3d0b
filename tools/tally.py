"""Adds up the test cases in Meson's testlog.json and pytest's JUnit XML, and prints "N passed, N failed"."""
import json
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

BOOST_COUNT = re.compile(r"^ *(\d+) test cases? out of \d+ (passed|failed|skipped|aborted)", re.MULTILINE)


def boost_suites(log: Path) -> Iterator[tuple[int, int]]:
    for line in log.read_text(encoding="utf-8").splitlines():
        suite = json.loads(line)
        counts = BOOST_COUNT.findall(suite.get("stdout", "") + suite.get("stderr", ""))
        passed = sum(int(count) for count, outcome in counts if outcome == "passed")
        failed = sum(int(count) for count, outcome in counts if outcome == "failed")
        # A suite that crashed, hung, leaked or ran nothing reports no failed case.
        yield passed, failed or int(suite["result"] != "OK" or passed == 0)


def pytest_cases(log: Path) -> Iterator[tuple[int, int]]:
    for case in ElementTree.parse(log).iter("testcase"):
        failed = any(child.tag in ("failure", "error", "skipped") for child in case)
        yield int(not failed), int(failed)


def counts_in(log: Path) -> list[tuple[int, int]]:
    if not log.exists():
        print(f"{log} is missing: its tests did not run", file=sys.stderr)
        return [(0, 1)]
    return list(pytest_cases(log) if log.suffix == ".xml" else boost_suites(log)) or [(0, 1)]


def main() -> int:
    counts = [pair for name in sys.argv[1:] for pair in counts_in(Path(name))]
    passed, failed = sum(pair[0] for pair in counts), sum(pair[1] for pair in counts)
    print(f"{passed} passed, {failed} failed")
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main())
