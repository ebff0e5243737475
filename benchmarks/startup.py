"""Times `airpermit check` on the Hanford example against a bare import of its libraries.

Both are whole processes, run in turn so that they meet the same load. Run: python benchmarks/startup.py
"""

import compileall
import os
import platform
import shutil
import statistics
import subprocess
import sys
import sysconfig
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
HANFORD = str(ROOT / "examples" / "hanford-105kw.toml")
RUNS = 30
TARGET = 2.0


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
    runs = [{name: seconds(command) for name, command in commands.items()} for _ in range(RUNS + 1)][1:]
    median = {name: statistics.median(run[name] for run in runs) for name in commands}
    ratio = median["check"] / median["import"]
    print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores; median of {RUNS} runs")
    print(f"import  {median['import'] * 1000:6.0f} ms")
    print(f"check   {median['check'] * 1000:6.0f} ms  {ratio:.2f} x import (target: at most {TARGET:g})")
    return 0 if ratio <= TARGET else 1


if __name__ == "__main__":
    sys.exit(main())
