"""The plugin's cited data."""

from pathlib import Path

from airpermit.plugin import DataFile

_DATA = Path(__file__).parent / "data"

METHODS = DataFile(_DATA / "methods.toml")
PRINTS = {edition: DataFile(_DATA / f"{edition}.toml") for edition in ("corrected", "june_2006")}
