"""The `airpermit` process."""

import gc
import sys


def run() -> int:
    """Run the command line. Nearly all that it allocates lives to the end, so collecting seldom pays."""
    gc.set_threshold(500_000)
    from airpermit.cli import main

    status = main()
    gc.freeze()
    return status


if __name__ == "__main__":
    sys.exit(run())
