"""The fields of an `engine` source."""

from typing import Literal

import attrs

from airpermit.plugin import Input, InputError, proportion, quantity, setting


@attrs.frozen(kw_only=True)
class Engine:
    fuel: Literal["diesel", "gasoline", "natural_gas"] = setting("Fuel")
    service: Literal["stationary", "emergency", "nonroad"] = setting("Service", default="stationary")
    power: Input = quantity("Rated power", "bhp", symbol="P", usual=("1 bhp", "30000 bhp"), positive=True)
    fuel_use: Input | None = quantity(
        "Fuel use at full load", "gal/hr", "MMBtu/hr", "Btu/hp-hr", "lb/hr", symbol="F", positive=True, default=None
    )
    sulfur: Input | None = proportion("Fuel sulfur", symbol="S", usual=("1 ppm", "5 %"), default=None)
    load_factor: Input | None = proportion(
        "Average load", symbol="LF", usual=("2 %", "100 %"), positive=True, default=None
    )
    cycle: Literal["2SLB", "4SLB", "4SRB"] | None = setting("Cycle", default=None)
    tier: Literal["1", "2", "3", "4 interim", "4 final"] | None = setting("Nonroad tier", default=None)
    generator_set: bool = setting("Generator set", default=False)
    self_propelled: bool = setting("Self-propelled, or moved while it works", default=False)
    factor_basis: Literal["fuel_input", "power_output"] = setting("AP-42 column", default="fuel_input")

    def __attrs_post_init__(self) -> None:
        gas = self.fuel == "natural_gas"
        if gas and not self.cycle:
            message = 'is missing. Add "2SLB", "4SLB" or "4SRB" (two- or four-stroke, lean or rich burn).'
            raise InputError(message, field="cycle")
        if self.cycle and not gas:
            raise InputError("is for natural gas engines only. Remove it.", field="cycle")
        if self.tier and self.fuel != "diesel":
            raise InputError("is for diesel engines only. Give the engine's own factors instead.", field="tier")
        if gas and self.factor_basis == "power_output":
            raise InputError("AP-42 3.2 has factors per fuel input only. Remove it.", field="factor_basis")
        if self.self_propelled and self.service != "nonroad":
            raise InputError('needs service = "nonroad". Set that, or remove it.', field="self_propelled")
        if gas and self.fuel_use and self.fuel_use.unit.numerator.text in ("gal", "kgal", "bbl"):
            raise InputError('is a liquid measure. Give natural gas in "scf/hr" or "MMBtu/hr".', field="fuel_use")
        if self.fuel_use and self.fuel_use.unit.fits("lb/hr") and self.fuel != "diesel":
            raise InputError("by mass is for diesel only. Give a volume or a heat input.", field="fuel_use")
