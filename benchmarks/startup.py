"""Times `airpermit check` on Hanford against a bare import of its libraries, and each format against that.

All are whole processes, run in turn so that they meet the same load. Run: python benchmarks/startup.py
"""

import compileall
import os
import platform
import shutil
import statistics
import subprocess
import sys
import sysconfig
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
HANFORD = str(ROOT / "examples" / "hanford-105kw.toml")
RUNS = 20
ENDINGS = (".html", ".md", ".docx", ".xlsx", ".pdf")
#: Each command's yardstick, and how many times as long it may take.
TARGETS = {"check": ("import", 2)} | dict.fromkeys(ENDINGS, ("check", 10))


def seconds(command: list[str]) -> float:
    """The wall time of one run."""
    start = time.perf_counter()
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    return time.perf_counter() - start


def main() -> int:
    # pip compiles what it installs, but an editable install leaves that to the first run, which may be forbidden to.
    for folder in ("core", "plugins", "templates"):
        compileall.compile_dir(ROOT / folder, quiet=1)
    airpermit = shutil.which("airpermit", path=sysconfig.get_path("scripts")) or "airpermit"
    commands = {
        "import": [sys.executable, "-c", "import pluggy, attrs, cattrs, jinja2"],
        "check": [airpermit, "check", HANFORD],
    }
    with tempfile.TemporaryDirectory() as scratch:
        commands |= {end: [airpermit, "report", HANFORD, "-o", str(Path(scratch, f"a{end}"))] for end in ENDINGS}
        runs = [{name: seconds(command) for name, command in commands.items()} for _ in range(RUNS + 1)][1:]
    median = {name: statistics.median(run[name] for run in runs) for name in commands}
    print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores; median of {RUNS} runs")
    print(f"import {median['import'] * 1000:6.0f} ms")
    missed = False
    for name, (base, target) in TARGETS.items():
        ratio = median[name] / median[base]
        missed |= ratio > target
        print(f"{name:<6} {median[name] * 1000:6.0f} ms  {ratio:.2f} x {base} (target: at most {target})")
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
