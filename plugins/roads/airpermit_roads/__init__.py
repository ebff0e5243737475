"""Dust from traffic on unpaved and paved roads."""

from pathlib import Path

from airpermit.plugin import SourceType, hookimpl

api_version = 1

DATA = Path(__file__).parent / "data"

_UNPAVED = """\
[[source]]
id = "haul-road"
type = "unpaved_road"      # one source for each road, with all the traffic on it
silt = "5 %"
planned = ["10 hr/day", "250 day/yr"]
vehicles = [
  { name = "Haul truck", empty = "15 ton", loaded = "40 ton", trips = "8 trip/day", trip_length = "0.5 mi" },
  { name = "Pickup", weight = "3 ton", trips = "4 trip/day", trip_length = "0.5 mi" },
]
controls = [{ method = "watering" }]  # or a device and its efficiency; add enforceable = true if it is required
"""
_PAVED = """\
[[source]]
id = "entrance-road"
type = "paved_road"
silt_loading = "8.2 g/m2"  # measure it if you can
planned = ["10 hr/day", "250 day/yr"]
vehicles = [{ name = "Haul truck", empty = "15 ton", loaded = "40 ton", trips = "8 trip/day", trip_length = "0.2 mi" }]
controls = [{ method = "paved_and_swept" }]
"""


@hookimpl
def airpermit_source_types() -> list[SourceType]:
    return [
        SourceType(
            id=f"{kind}_road",
            title=f"{kind.capitalize()} roads",
            inputs=f"{__name__}.{kind}:Road",
            calculate=f"{__name__}.{kind}:calculate",
            starter=starter,
            data=(DATA / f"{section}.toml", DATA / "tceq.toml"),
        )
        for kind, starter, section in (("unpaved", _UNPAVED, "ap42_13_2_2"), ("paved", _PAVED, "ap42_13_2_1"))
    ]
