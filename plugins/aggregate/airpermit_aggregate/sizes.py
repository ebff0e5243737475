"""The drop equation's data, whose particle sizes also fill the gaps of other methods."""

from airpermit.plugin import DataFile, Formula
from airpermit_aggregate import DATA

DROP = DataFile(DATA / "ap42_13_2_4.toml")


def size_ratio(size: str) -> Formula:
    """A particle size over PM10."""
    table = DROP["drop"]
    return (table.input(size) / table.input("PM10")).to("%").named("f", f"{size} over PM10")
