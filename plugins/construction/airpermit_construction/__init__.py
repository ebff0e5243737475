"""Construction: earthmoving, and paint and solvents."""

from pathlib import Path

from airpermit.plugin import SourceType, hookimpl

api_version = 1

DATA = Path(__file__).parent / "data"

_AREA = """\
[[source]]
id = "site-clearing"
type = "disturbed_area"    # covers all earthmoving on the area: do not add bulldozing or grading for the same work
area = "5 acre"
duration = "3 month"       # in one year
intensity = "average"      # or "worst_case", for large-scale earthmoving
planned = ["8 hr/day", "65 day/yr"]
"""
_DOZER = """\
[[source]]
id = "dozer"
type = "bulldozing"        # the dust alone; enter the exhaust as a nonroad engine
silt = "6.9 %"
moisture = "7.9 %"
limit = ["500 hr/yr"]      # without a limit, the potential is the whole year
planned = ["8 hr/day"]
"""
_GRADER = """\
[[source]]
id = "grader"
type = "grading"           # the dust alone; enter the exhaust as a nonroad engine
speed = "7 mph"
limit = ["200 hr/yr"]      # or a distance, such as "1000 mi/yr"
planned = ["8 hr/day"]
"""
_SOLVENT = """\
[[source]]
id = "painting"
type = "solvent"
voc_content = "2.8 lb/gal" # or a share by weight, such as "25 %"
density = "11 lb/gal"
contents = { Xylenes = "5 %", Ethylbenzene = "1 %" }  # volatile toxics on the data sheet; {} if it lists none
planned = ["300 gal/yr", "4 hr/day", "50 day/yr"]
"""


@hookimpl
def airpermit_source_types() -> list[SourceType]:
    kinds = (
        ("disturbed_area", "Disturbed areas", "earthmoving:Area", "earthmoving:disturbed_area", _AREA),
        ("bulldozing", "Bulldozing", "earthmoving:Dozer", "earthmoving:bulldozing", _DOZER),
        ("grading", "Grading", "earthmoving:Grader", "earthmoving:grading", _GRADER),
        ("solvent", "Paint and solvents", "solvent:Product", "solvent:calculate", _SOLVENT),
    )
    return [
        SourceType(
            id=id,
            title=title,
            inputs=f"{__name__}.{inputs}",
            calculate=f"{__name__}.{calculate}",
            starter=starter,
            data=() if id == "solvent" else (DATA / f"{id}.toml",),
        )
        for id, title, inputs, calculate, starter in kinds
    ]
