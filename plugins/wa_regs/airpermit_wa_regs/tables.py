"""The plugin's cited data."""

from pathlib import Path

from airpermit.plugin import DataFile

PATH = Path(__file__).parent / "data" / "rules.toml"
DATA = DataFile(PATH)
