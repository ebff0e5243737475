"""The plugin's cited data."""

from pathlib import Path

from airpermit.plugin import DataFile

PATHS = tuple(Path(__file__).parent / "data" / name for name in ("psd.toml", "gwp.toml"))
DATA, GWP = map(DataFile, PATHS)
