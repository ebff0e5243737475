"""Concrete batch plants, by AP-42 11.12."""

from pathlib import Path

from airpermit.plugin import SourceType, hookimpl

api_version = 1

_DATA = tuple(sorted((Path(__file__).parent / "data").glob("*.toml")))

_STARTER = """\
[[source]]
id = "batch-plant"
type = "concrete_batch_plant"
mixing = "truck"           # or "central"
capacity = "100 yd3/hr"
limit = ["50000 yd3/yr"]   # caps that the permit will enforce
planned = ["30000 yd3/yr", "10 hr/day"]
# Without a mix, AP-42's average one is used.
# mix = { aggregate = "1865 lb/yd3", sand = "1428 lb/yd3", cement = "491 lb/yd3", supplement = "73 lb/yd3" }
controls = [
  { device = "Bin vent filters", efficiency = "99 %", enforceable = true, steps = ["cement_silo", "supplement_silo"] },
  { device = "Shroud and baghouse", controlled_factors = true, steps = ["loading"] },
]
"""


@hookimpl
def airpermit_source_types() -> list[SourceType]:
    title = "Concrete batch plants"
    return [
        SourceType(
            id="concrete_batch_plant",
            title=title,
            inputs="airpermit_concrete_batching.inputs:Plant",
            calculate="airpermit_concrete_batching.calculator:calculate",
            data=_DATA,
            starter=_STARTER,
        )
    ]
