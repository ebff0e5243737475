"""Any activity, with the project's own cited factors."""

from typing import Literal

import attrs

from airpermit.plugin import (
    Calculation,
    Formula,
    Input,
    InputError,
    SourceContext,
    SourceType,
    Step,
    constant,
    hookimpl,
    proportion,
    quantity,
    setting,
)

api_version = 1

_STARTER = """\
[[source]]
id = "silo"
type = "custom"
release = "stack"          # or "fugitive", or "mobile"
capacity = "25 ton/hr"     # leave out if the factors are per hour, like "0.5 lb/hr"
planned = ["3000 ton/yr", "8 hr/day"]
controls = [{ device = "Bin vent filter", efficiency = "99 %", enforceable = true }]

[[source.factors]]
citation = "Name the table or test that these come from"
PM = "0.73 lb/ton"
PM10 = "0.47 lb/ton"
"PM2.5" = "0.07 lb/ton"
"""

Fuel = Literal[
    "diesel", "gasoline", "kerosene", "distillate", "natural_gas", "lpg", "coal", "used_oil", "wood", "other"
]


@attrs.frozen(kw_only=True)
class Custom:
    capacity: Input | None = quantity("Capacity", symbol="C", positive=True, default=None)
    fuel: Fuel | None = setting("Fuel burnt", default=None)
    heat_input: Input | None = quantity("Rated heat input", "MMBtu/hr", symbol="Q", positive=True, default=None)
    sulfur: Input | None = proportion("Fuel sulfur", symbol="S", default=None)
    scc: str | None = setting("SCC", default=None)

    def __attrs_post_init__(self) -> None:
        if not self.fuel and (self.heat_input or self.sulfur):
            raise InputError("is missing. Name the fuel that heat_input and sulfur describe.", field="fuel")


def calculate(custom: Custom, context: SourceContext) -> Calculation:
    """One step. The source's activity is whatever its factors are per."""
    if not context.stated_factors:
        message = 'is missing. Add factors = [{ citation = "...", PM = "0.5 lb/ton" }].'
        raise InputError(message, field="factors")
    first, *others = context.stated_factors.values()
    per = first.unit.denominator
    for other in others:
        if not other.unit.denominator.fits(per):
            message = f"{first} and {other} are per different things. Put them in one unit, or in two sources."
            raise InputError(message, field="factors")

    timed = next((period for period in ("hr", "day", "yr") if per.fits(period)), None)
    capacity: Formula | None = custom.capacity
    if capacity and timed:
        raise InputError(f"has no use with factors per {per}. Remove it, and cap the hours instead.", field="capacity")
    if capacity and not (capacity.unit / per * constant(1, "hr").unit).fits(""):
        raise InputError(f'{capacity} does not fit factors per {per}. Write it like "10 {per}/hr".', field="capacity")
    if not capacity and per.fits("MMBtu"):
        capacity = custom.heat_input
    facts = {"fuel": custom.fuel, "heat_input": custom.heat_input, "sulfur": custom.sulfur}
    return Calculation(
        activity=timed or per.text,
        steps=(Step(id="process", title="Process", release="stack", scc=custom.scc or ""),),
        capacity=capacity,
        throughput=constant(1, f"{timed}/{timed}") if timed in ("day", "yr") else None,
        facts={name: fact for name, fact in facts.items() if fact},
        method=("Emissions are the project's cited factors times the activity that they are per.",),
    )


@hookimpl
def airpermit_source_types() -> list[SourceType]:
    return [SourceType(id="custom", title="Other sources", inputs=Custom, calculate=calculate, starter=_STARTER)]
