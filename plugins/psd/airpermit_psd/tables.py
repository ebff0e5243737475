"""The plugin's cited data."""

from pathlib import Path

from airpermit.plugin import DataFile

DATA = DataFile(Path(__file__).parent / "data" / "psd.toml")
GWP = DataFile(Path(__file__).parent / "data" / "gwp.toml")
