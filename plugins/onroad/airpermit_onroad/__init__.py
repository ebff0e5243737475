"""Commuting and deliveries."""

from pathlib import Path

from airpermit.plugin import SourceType, hookimpl

api_version = 1

DATA = Path(__file__).parent / "data" / "emfac2007.toml"

_STARTER = """\
[[source]]
id = "commuting"
type = "onroad"            # listed in the inventory, and left out of stationary-source tests
vehicle_class = "passenger"  # or "delivery_truck" or "heavy_heavy_diesel"; leave out to use your own factors
trips = "10 trip/day"
trip_length = "30 mi"      # there and back
planned = ["250 day/yr", "2 hr/day"]
"""


@hookimpl
def airpermit_source_types() -> list[SourceType]:
    module = f"{__name__}.calculator"
    return [
        SourceType(
            id="onroad",
            title="On-road vehicles",
            inputs=f"{module}:Trips",
            calculate=f"{module}:calculate",
            starter=_STARTER,
            data=(DATA,),
        )
    ]
