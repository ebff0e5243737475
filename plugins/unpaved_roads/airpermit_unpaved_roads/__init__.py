"""Dust from traffic on unpaved roads, by AP-42 13.2.2."""

from airpermit.plugin import SourceType, hookimpl
from airpermit_unpaved_roads.calculator import calculate
from airpermit_unpaved_roads.inputs import Road

api_version = 1

_STARTER = """\
[[source]]
id = "haul-road"
type = "unpaved_road"      # one source for each road, with all the traffic on it
silt = "5 %"
planned = ["10 hr/day", "250 day/yr"]
vehicles = [
  { name = "Haul truck", empty = "15 ton", loaded = "40 ton", trips = "8 trip/day", trip_length = "0.5 mi" },
  { name = "Pickup", weight = "3 ton", trips = "4 trip/day", trip_length = "0.5 mi" },
]
controls = [{ device = "Watering", efficiency = "70 %" }]  # add enforceable = true if the permit will require it
"""


@hookimpl
def airpermit_source_types() -> list[SourceType]:
    return [SourceType(id="unpaved_road", title="Unpaved roads", inputs=Road, calculate=calculate, starter=_STARTER)]
