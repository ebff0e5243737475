"""Checks for plugin authors. With `pytest -p airpermit.testing`, each *.example.toml file is a test."""

from pathlib import Path
from typing import TYPE_CHECKING

from airpermit.testing.checks import conformance
from airpermit.testing.examples import check_example

if TYPE_CHECKING:
    import pytest

__all__ = ["check_example", "conformance"]


def pytest_collect_file(file_path: Path, parent: "pytest.Collector") -> "pytest.File | None":
    from airpermit.testing.collecting import ExampleFile

    return ExampleFile.from_parent(parent, path=file_path) if file_path.name.endswith(".example.toml") else None
