"""The rows of WAC 173-460-150."""

from functools import cache

from airpermit.plugin import Threshold
from airpermit_wa_regs import DATA


@cache
def rows_by_pollutant() -> dict[str, dict[str, str]]:
    return {row["pollutant"]: row for row in DATA["de_minimis"].rows}


@cache
def threshold_of(id: str, table: str) -> Threshold:
    """A toxic's SQER, or its de minimis value as another table applies it."""
    row = rows_by_pollutant()[id]
    pounds = row["sqer_lb" if table == "sqer" else "de_minimis_lb"]
    return DATA[table].row_threshold(f"{pounds} lb/{row['period']}", row["name"])
