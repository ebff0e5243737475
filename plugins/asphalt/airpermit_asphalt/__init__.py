"""Drum-mix asphalt plants, by AP-42 11.1."""

from pathlib import Path

from airpermit.plugin import SourceType, hookimpl

api_version = 1

DATA = Path(__file__).parent / "data" / "ap42_11_1.toml"

_STARTER = """\
[[source]]
id = "asphalt-plant"
type = "asphalt_plant"     # a drum mixer, with its silo filling and load-out
fuel = "natural_gas"       # or "distillate", or "waste_oil"
collector = "fabric_filter"  # or "venturi_scrubber", or "none"
collector_enforceable = true
capacity = "250 ton/hr"
limit = ["200000 ton/yr"]  # caps that the permit will enforce
planned = ["120000 ton/yr", "10 hr/day"]
"""


@hookimpl
def airpermit_source_types() -> list[SourceType]:
    module = f"{__name__}.calculator"
    return [
        SourceType(
            id="asphalt_plant",
            title="Asphalt plants",
            inputs=f"{module}:Plant",
            calculate=f"{module}:calculate",
            starter=_STARTER,
            data=(DATA,),
        )
    ]
