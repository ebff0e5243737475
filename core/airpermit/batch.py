"""Checking several projects, on all cores."""

import gc
import glob
import io
import os
import sys
from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple

from airpermit import api
from airpermit.appendix.document import Column, Section, Table, row
from airpermit.appendix.plain import plain_text
from airpermit.csv_output import write_csv
from airpermit.digest import answers, warning_texts
from airpermit.errors import AirpermitError
from airpermit.wording import counted

#: Fewer projects than this are done before other processes could start.
_WORTH_A_POOL = 16


class Checked(NamedTuple):
    """What is kept of one project."""

    path: str
    error: str = ""
    outcomes: frozenset[str] = frozenset()
    #: Its cells of the summary table, its JSON result or its CSV text.
    output: Any = None


def expanded(patterns: Sequence[str]) -> list[str]:
    """The files that each name stands for. The Windows shell leaves "*.toml" to us."""
    matches = ([] if os.path.exists(each) else sorted(glob.glob(each)) for each in patterns)
    paths = [path for each, found in zip(patterns, matches, strict=True) for path in found or [each]]
    # Excel keeps such a file beside each workbook that is open.
    return [path for path in paths if not os.path.basename(path).startswith("~$")] or paths


def _check(format: str, table: str, path: str) -> Checked:
    # Each project's cycles are garbage once it is done.
    gc.set_threshold(200_000)
    gc.enable()
    try:
        result = api.check(path)
        output: object
        if format == "json":
            output = result.to_dict() | {"path": path}
        elif format == "csv":
            write_csv(result, table, text := io.StringIO())
            output = text.getvalue()
        else:
            found = answers(result)
            required, open_ = (" ".join(rule.id for rule, _ in group) for group in (found.required, found.undetermined))
            nothing = "none" if any(rule.requirement for rule in result.rules) else "not decided"
            output = (f"{len(result.inventory.sources):,}", required or nothing, open_, str(len(warning_texts(result))))
    except AirpermitError as error:
        return Checked(path, str(error) if str(error).startswith(path) else f"{path}: {error}")
    except Exception as error:
        return Checked(path, f"{path}: airpermit failed on it: {type(error).__name__}: {error}. Please report this.")
    return Checked(path, "", frozenset(answer.outcome for answer in result.answers), output)


def _results(paths: Sequence[str], format: str, table: str) -> Iterator[Checked]:
    check = partial(_check, format, table)
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    if len(paths) < _WORTH_A_POOL or cores == 1:
        yield from map(check, paths)
        return
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor

    # Windows allows 61 workers.
    pool = ProcessPoolExecutor(min(cores, 61))
    try:
        yield from pool.map(check, paths, chunksize=max(min(len(paths) // (4 * cores), 16), 1))
    except BrokenExecutor:
        raise AirpermitError("A worker process died, perhaps for want of memory. Check fewer projects.") from None
    finally:
        pool.shutdown(cancel_futures=True)


def check_all(paths: Sequence[str], format: str, table: str) -> list[Checked]:
    """Each project's result, in order. A terminal is shown the progress."""
    found, shown = [], sys.stderr.isatty()
    for each in _results(paths, format, table):
        found.append(each)
        if shown:
            print(f"\rChecked {len(found):,} of {len(paths):,}", end="", file=sys.stderr, flush=True)
    if shown:
        print("\r" + " " * 40 + "\r", end="", file=sys.stderr)
    return found


def summary_table(checked: Sequence[Checked]) -> str:
    """A row for each project."""
    columns = [Column("Project", whole=True), Column("Sources", True), Column("Required"), Column("Undetermined")]
    rows = [row(each.path, *(each.output or ("", "BAD INPUT, not checked", "", ""))) for each in checked]
    bad = sum(bool(each.error) for each in checked)
    caption = counted(len(checked), "project") + f", {bad:,} with bad input" * bool(bad)
    note = "Check a project by itself for the reasons, the warnings and what its answers rely on."
    return plain_text([Section("Summary", [Table(caption, [*columns, Column("Warnings", True)], rows, [note])])])
