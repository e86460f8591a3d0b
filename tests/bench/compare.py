"""Runs the contestants by turns on one core, and prints the figures as Markdown. tools/bench builds and calls this."""
import argparse
import copy
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from pathlib import Path

import inputs

CONTESTANTS = {"pkixkey": "pkixkey", "boringssl": "BoringSSL", "openssl": "OpenSSL", "mbedtls": "Mbed TLS",
               "botan": "Botan", "sodium": "libsodium"}
# The work, the peer to compare with, and the most that our time may be as a multiple of the peer's.
ROWS = {
    "p256": ("P-256 public key", "boringssl", 0.7),
    "p384": ("P-384 public key", "boringssl", 1.0),
    "p521": ("P-521 public key", "boringssl", 1.0),
    "compressed": ("compressed P-256 key", "boringssl", 1.0),
    "rsa": ("RSA-2048 public key", "boringssl", 0.9),
    "signature": ("ECDSA signature value", "boringssl", 0.9),
    "root": ("a root certificate", "boringssl", 0.15),
    "ed25519": ("Ed25519 public key, subgroup included", "sodium", 0.5),
    "k283": ("K-283 public key, subgroup included", "boringssl", 30),
    "spelled-out": ("P-256 key with its curve spelled out", "openssl", 0.02),
    "private": ("P-256 private key, its public key verified", "openssl", 1.0),
    "rsa-private": ("RSA-2048 private key", "openssl", 0.5),
    "unknown-curve": ("unknown 256-bit explicit curve, first sight", "openssl", 1.5),
    "encode": ("encoding a P-256 key", "mbedtls", 1.2),
}
# Where the peer cannot do the work, the row of its own that is the yardstick.
YARDSTICKS = {"k283": "p256"}
TURN_SECONDS = 0.02
MOST_MEGABYTES = 1.3
WALKED, MOST_TIMES_GREP = Path("/usr/include"), 4
# How much longer than an earlier release a row may take.
MOST_SLOWDOWN = 1.1
CORES = sorted(os.sched_getaffinity(0))


def use_cores(count):
    os.sched_setaffinity(0, CORES[-count:])


def duration(seconds):
    unit, scale = next(pair for pair in (("s", 1), ("ms", 1e-3), ("µs", 1e-6), ("ns", 0)) if seconds >= pair[1])
    return f"{seconds / (scale or 1e-9):#.3g}".rstrip(".") + f" {unit}"


def print_table(heads, lines):
    for cells in (heads, ["---"] * len(heads), *lines):
        print("|", " | ".join(cells), "|")
    print(flush=True)


class Contest:
    def __init__(self, build, folder, rounds):
        self.build, self.folder, self.rounds = build, folder, rounds
        self.command = build / "tools" / "cli" / "pkixkey"
        self.inputs = inputs.rows()
        inputs.write_rows(folder, self.inputs)

    def call(self, contestant, *options):
        program = self.build / "tests" / "bench" / f"bench-{contestant}"
        return subprocess.check_output([program, self.folder, *options], text=True)

    def turn(self, contestant, row, seconds=TURN_SECONDS):
        """The seconds for one item, in each variant of a row, from a new process."""
        output = self.call(contestant, f"--benchmark_filter=^{row}(/|$)", f"--benchmark_min_time={seconds}",
                           "--benchmark_format=json")
        results = json.loads(output)["benchmarks"]
        if any(result.get("error_occurred") for result in results):
            sys.exit(f"{CONTESTANTS[contestant]} refused an input of the row {row}")
        return [result["real_time" if "real_time" in result["name"] else "cpu_time"] / 1e9 for result in results]

    def compare(self, rows):
        use_cores(1)
        entered = {name: [line.split("/")[0] for line in self.call(name, "--benchmark_list_tests").split()]
                   for name in CONTESTANTS}
        times, ratios = defaultdict(list), defaultdict(list)
        for _ in range(self.rounds):
            for row in rows:
                # The two whose ratio is taken run back to back.
                peer = ROWS[row][1]
                (ours,), (theirs,) = self.turn("pkixkey", row), self.turn(peer, YARDSTICKS.get(row, row))
                ratios[row].append(ours / theirs)
                known = {"pkixkey": [ours], peer: [theirs]}
                for name in CONTESTANTS:
                    if row in entered[name]:
                        times[row, name] += known.get(name) or self.turn(name, row)
        lines = []
        for row in rows:
            work, peer, goal = ROWS[row]
            ratio = statistics.median(ratios[row])
            yardstick = CONTESTANTS[peer] + (f"'s {ROWS[YARDSTICKS[row]][0]}" if row in YARDSTICKS else "")
            cells = [duration(statistics.median(times[row, name])) if times[row, name] else "-" for name in CONTESTANTS]
            lines.append([work, *cells, f"{ratio:.{3 if goal < 0.1 else 2}f} x {yardstick}",
                          f"{goal}" if ratio <= goal else f"{goal}, missed"])
        print_table(["work", *CONTESTANTS.values(), "ratio", "goal"], lines)

    def seconds(self, file, runs):
        """The median time of `pkixkey check`, which must pass."""
        times = []
        for _ in range(runs):
            start = time.perf_counter()
            subprocess.run([self.command, "check", file], stdout=subprocess.DEVNULL, check=True)
            times.append(time.perf_counter() - start)
        return statistics.median(times)

    def peak_mebibytes(self, file):
        command = [self.command, "check", file]
        # A child of this process would inherit its peak, so a small program stands between.
        peak = subprocess.run(["time", "--format=%M", *command], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE,
                              check=True).stderr.split()[-1]
        return int(peak) / 1024

    def files_at_scale(self):
        """Writes each file in turn, and gives its path, its description and the number of its items."""
        file = self.folder / "input"
        for row in ("p256", "rsa"):
            file.write_bytes(inputs.pem(b"PUBLIC KEY", self.inputs[row][0]))
            yield file, f"one {ROWS[row][0]}, with process start", 1
        file.write_bytes(inputs.crl(self.inputs, 1_000_000))
        yield file, f"a CRL of 1,000,000 entries ({file.stat().st_size / 2**20:.0f} MiB of DER)", 1_000_000
        for count in (15_000, 150_000):
            with file.open("wb") as bundle:
                bundle.writelines(inputs.certificates(self.inputs, count))
            yield file, f"{count:,} certificates ({file.stat().st_size / 2**20:.0f} MiB of PEM)", count

    def scale(self):
        use_cores(1)
        lines = []
        for file, work, count in self.files_at_scale():
            seconds, memory = self.seconds(file, runs=51 if count == 1 else 3), self.peak_mebibytes(file)
            lines.append([work, duration(seconds), f"{round(count / seconds, -3):,.0f}" if count > 1 else "-",
                          f"{memory:.1f} MiB"])
        print_table(["`pkixkey check` on", "time", "a second", "peak memory"], lines)

    def walk(self):
        """A folder without keys, beside the plainest search that reads every file."""
        use_cores(1)

        def seconds(*command):
            start = time.perf_counter()
            # With its output at /dev/null, grep would stop at the first match in each file.
            subprocess.run([*command, WALKED], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, check=False)
            return time.perf_counter() - start

        pairs = [(seconds(self.command, "check"), seconds("grep", "-rc", "BEGIN")) for _ in range(self.rounds + 1)][1:]
        ratio = statistics.median(ours / theirs for ours, theirs in pairs)
        sizes = [path.stat().st_size for path in WALKED.rglob("*") if path.is_file()]
        print_table(["a walk through", "`pkixkey check`", "`grep -rc BEGIN`", "ratio", "goal"],
                    [[f"{WALKED} ({len(sizes):,} files, {sum(sizes) / 2**20:.0f} MiB)",
                      *(duration(statistics.median(each)) for each in zip(*pairs)), f"{ratio:.1f}",
                      f"{MOST_TIMES_GREP}" + (", missed" if ratio > MOST_TIMES_GREP else "")]])

    def size(self):
        program = self.build / "tests" / "bench" / "bench-smallest"
        subprocess.run([program], input=self.inputs["p256"][0], check=True)
        megabytes = program.stat().st_size / 1e6
        print_table(["stripped, with the static library", "size", "goal"],
                    [["a program that only decodes a public key", f"{megabytes:.2f} MB",
                      f"{MOST_MEGABYTES} MB" + (", missed" if megabytes > MOST_MEGABYTES else "")]])

    def inventory(self):
        # In a process of its own, since the peak memory of a child starts at that of its parent.
        subprocess.run([sys.executable, "-B", Path(__file__).with_name("inventory.py"), self.command], check=True)

    def against(self, build, rows, at_scale):
        """Times this build and an earlier one by turns. It gives whether no row has slowed down too much."""
        use_cores(1)
        earlier = copy.copy(self)
        earlier.build, earlier.command = build, build / self.command.relative_to(self.build)
        lines = []

        def measure(work, seconds_of):
            pairs = []
            for turn in range(self.rounds):
                # Neither always goes first.
                order = (self, earlier) if turn % 2 else (earlier, self)
                times = {contest: seconds_of(contest) for contest in order}
                pairs.append((times[self], times[earlier]))
            ratio = statistics.median(now / before for now, before in pairs)
            lines.append([work, *(duration(statistics.median(each)) for each in zip(*pairs)),
                          f"{ratio:.2f}" + (", too slow" if ratio > MOST_SLOWDOWN else "")])

        for row in rows:
            measure(ROWS[row][0], lambda contest: contest.turn("pkixkey", row)[0])
        for file, work, count in self.files_at_scale() if at_scale else []:
            measure(f"the command on {work}", lambda contest: contest.seconds(file, runs=11 if count == 1 else 1))
        print_table(["work", "this build", "the other", "ratio"], lines)
        return not any(line[-1].endswith("too slow") for line in lines)

    def jobs(self):
        """Two processes on half the certificates each show what the machine can give."""
        if len(CORES) < 2:
            return print("--jobs needs two cores.")
        use_cores(2)
        half, whole = self.folder / "half", self.folder / "whole"
        half.write_bytes(b"".join(inputs.certificates(self.inputs, 75_000)))
        whole.write_bytes(2 * half.read_bytes())

        def seconds(*calls):
            start = time.perf_counter()
            running = [subprocess.Popen([self.command, "check", *call], stdout=subprocess.DEVNULL) for call in calls]
            if any([process.wait() for process in running]):
                sys.exit("pkixkey refused a certificate")
            return time.perf_counter() - start

        times = [(seconds([whole]), seconds(["--jobs", "2", whole]), seconds([half], [half]))
                 for _ in range(self.rounds)]
        threads, processes = (statistics.median(each[0] / each[way] for each in times) for way in (1, 2))
        print(f"On 150,000 certificates `--jobs 2` gains {threads:.2f} times, and two processes {processes:.2f} times.")

    def threads(self):
        if len(CORES) < 2:
            return print("Thread scaling needs two cores.")
        use_cores(2)
        gain = statistics.median(one / two for one, two in
                                 (self.turn("pkixkey", "scaling", 0.2) for _ in range(self.rounds)))
        print(f"Two threads of the library check {gain:.2f} times as many P-256 keys as one.")


def main():
    parts = [*ROWS, "scale", "walk", "size", "inventory", "jobs", "threads"]
    parser = argparse.ArgumentParser(prog="tools/bench", description="Times pkixkey beside five other libraries.")
    parser.add_argument("--build", type=Path, required=True, help=argparse.SUPPRESS)
    parser.add_argument("--rounds", type=int, default=11, help="the turns that each contestant gets in each row")
    parser.add_argument("--against", type=Path, metavar="COMMIT|BUILD",
                        help="time pkixkey beside another commit or build of it; give this option first")
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"some of: {', '.join(parts)}; all by default")
    options = parser.parse_args()
    chosen = options.parts or parts
    if options.rounds < 1 or not set(chosen) <= set(parts):
        parser.error(f"give at least one round, and parts from: {', '.join(parts)}")

    models = [line.partition(":")[2].strip() for line in open("/proc/cpuinfo") if line.startswith("model name")]
    processor = models[0] if models else os.uname().machine
    print(f"{processor}, {len(CORES)} cores; medians of {options.rounds} rounds.\n", flush=True)
    with tempfile.TemporaryDirectory() as folder:
        contest = Contest(options.build, Path(folder), options.rounds)
        rows = [row for row in ROWS if row in chosen]
        if options.against:
            sys.exit(0 if contest.against(options.against, rows, "scale" in chosen) else 1)
        if rows:
            contest.compare(rows)
        if "scale" in chosen:
            contest.scale()
        if "walk" in chosen:
            contest.walk()
        if "size" in chosen:
            contest.size()
        if "inventory" in chosen:
            contest.inventory()
        if "jobs" in chosen:
            contest.jobs()
        if "threads" in chosen:
            contest.threads()


if __name__ == "__main__":
    main()
