"""An engine's fuel: its heat, its volume and its greenhouse gases."""

from pathlib import Path
from typing import NamedTuple

from airpermit.plugin import DataFile, Formula
from airpermit_engines.inputs import Engine

FUELS = DataFile(Path(__file__).parent / "data" / "fuels.toml")


class Burn(NamedTuple):
    """What one engine burns in an hour at full load."""

    heat: Formula
    volume: Formula
    #: Whether the project gave the fuel as a volume, so that the heat derives from it.
    by_volume: bool


def burn_of(engine: Engine) -> Burn:
    """The stated fuel use, or else AP-42's average for the engine's power."""
    table = FUELS["heat"]
    if engine.fuel == "diesel":
        per_volume: Formula = table.input("diesel_density") * table.input("diesel_by_mass")
    else:
        per_volume = table.input(engine.fuel)
    use = engine.fuel_use or table.input("rate")
    by_volume = use.unit.fits("gal/hr")
    if by_volume:
        raw = use * per_volume
    elif use.unit.fits("lb/hr"):
        raw = use * table.input("diesel_by_mass")
    else:
        raw = use if use.unit.fits("MMBtu/hr") else engine.power * use
    heat = raw.to("MMBtu/hr").named("Q", "Heat input")
    if by_volume:
        return Burn(heat, use, by_volume)
    unit = "scf/hr" if engine.fuel == "natural_gas" else "gal/hr"
    return Burn(heat, (heat / per_volume).to(unit).named("V", "Fuel volume"), by_volume)


def fuel_warnings(engine: Engine, burn: Burn) -> list[str]:
    """A warning if the fuel use is under half, or over twice, what is usual for the power."""
    usual = FUELS["heat"].input("rate")
    implied = (burn.heat / engine.power).to(usual.unit)
    if not implied.exceeds(usual * 2) and not usual.exceeds(implied * 2):
        return []
    return [f"Fuel use at {engine.power} is {implied.value:,.0f} {usual.unit}, far from the usual {usual}."]


def greenhouse_factors(engine: Engine, burn: Burn) -> dict[str, Formula]:
    """Part 98 factors. A fuel volume goes with Part 98's own heating value, as its Tier 1 method has it."""
    table = FUELS["greenhouse"]
    factors: dict[str, Formula] = {}
    for gas in ("CO2", "CH4", "N2O"):
        if burn.by_volume:
            per_heat = table.input(f"{engine.fuel}_{gas}", "EF_h", f"{gas} factor per heat input")
            heat = table.input(f"{engine.fuel}_heat", "HHV", "Default high heat value")
            factors[gas] = (per_heat * heat).named("EF", f"{gas} factor")
        else:
            factors[gas] = table.input(f"{engine.fuel}_{gas}", "EF", f"{gas} factor")
    return factors
