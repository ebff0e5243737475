"""TCEQ's road control methods, by name."""

from airpermit.plugin import DataFile, Input, Named
from airpermit_roads import DATA

_TCEQ = DataFile(DATA / "tceq.toml")


def unpaved_methods() -> dict[str, Input | Named]:
    """The efficiencies as published."""
    table = _TCEQ["control_methods"]
    return {key: table.input(key, "CE") for key in table}


def paved_methods() -> dict[str, Input | Named]:
    """What each upkeep adds to paving. The paved equation has the credit for paving itself already."""
    table = _TCEQ["control_methods"]
    paving = table.input("paved_only", "CE_paving")
    upkeep = {key: table.input(key, "CE_all") for key in table if key.startswith("paved_")}
    return {"none": table.input("none", "CE")} | {
        key: (1 - (1 - whole) / (1 - paving)).to("%").named("CE", whole.name) for key, whole in upkeep.items()
    }
