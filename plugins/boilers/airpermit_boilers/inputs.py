"""The fields of a `boiler` source."""

from typing import Literal

import attrs

from airpermit.plugin import Input, InputError, constant, proportion, quantity, setting


@attrs.frozen(kw_only=True)
class Boiler:
    fuel: Literal["natural_gas", "distillate", "lpg", "propane", "butane"] = setting("Fuel")
    heat_input: Input = quantity(
        "Rated heat input", "MMBtu/hr", "kW", symbol="Q", usual=("0.01 MMBtu/hr", "10000 MMBtu/hr"), positive=True
    )
    burner: Literal["uncontrolled", "low_nox", "fgr", "low_nox_fgr"] = setting("Burner", default="uncontrolled")
    firing: Literal["wall", "tangential", "residential"] = setting("Firing", default="wall")
    pre_nsps: bool = setting("Built before the NSPS applied", default=False)
    sector: Literal["industrial", "commercial"] | None = setting("Sector", default=None)
    sulfur: Input | None = quantity("Fuel sulfur", "%", "grain/ccf", symbol="S", default=None)
    load_factor: Input | None = proportion(
        "Average load", symbol="LF", usual=("2 %", "100 %"), positive=True, default=None
    )

    def __attrs_post_init__(self) -> None:
        if self.heat_input.unit.text in ("hp", "bhp"):
            message = f'{self.heat_input} may be boiler horsepower, a steam output. Give the input in "MMBtu/hr".'
            raise InputError(message, field="heat_input")
        oil = self.fuel == "distillate"
        if self.sulfur and (self.sulfur.unit.fits("%") != oil or (oil and self.sulfur > constant(1))):
            example = 'by weight, such as "15 ppm"' if oil else 'per volume of gas, such as "0.2 grain/100 ft3"'
            raise InputError(f"{self.sulfur} does not suit the fuel. Give it {example}.", field="sulfur")
        if self.fuel != "natural_gas" and (self.firing != "wall" or self.pre_nsps):
            raise InputError("is for natural gas only. Remove it.", field="pre_nsps" if self.pre_nsps else "firing")
        if self.sector and not oil:
            raise InputError("is for distillate only. Remove it.", field="sector")
