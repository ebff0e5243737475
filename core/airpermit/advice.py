"""Warnings about a calculated source."""

from collections.abc import Collection, Iterator
from itertools import combinations

from airpermit.completeness import SIZES, parts_of
from airpermit.emissions import PERIOD_NAMES, SourceResult, StepResult
from airpermit.figures import is_above
from airpermit.formula import Formula, Input
from airpermit.model import BASES, PERIODS, Control
from airpermit.pollutants import GHG, Pollutants
from airpermit.wording import listed


def advise(source: SourceResult, used: Collection[Control], pollutants: Pollutants) -> Iterator[str]:
    """Every warning for a source. `used` holds the controls that act on something."""
    yield from source.calculation.warnings
    yield from _on_operation(source)
    yield from _on_data(source)
    stated = source.entry.source
    if stated.stack:
        figures = (stated.stack.diameter, stated.stack.velocity, stated.stack.temperature)
        yield from (each.warning for each in figures if each.warning)
    for control in source.controls:
        if control not in used:
            yield f'Control "{control.device}" acts on nothing. Name its pollutants, or check its steps.'
        elif control.efficiency and not control.pollutants and any("NOx" in step.lines for step in source.steps):
            yield f'Control "{control.device}" names no pollutants, so it acts on particulate and on no gas.'
    if len(source.steps) > 1 and any(not block.steps for block in stated.factors):
        yield "A factors block names no steps, so its factors hold for every step."
    if any(step.release == "mobile" != step.step.release for step in source.steps):
        yield "The project marks this release as mobile, which leaves it out of stationary-source tests."
    missing = [pollutants.label(gap.pollutant) for step in source.steps for gap in step.gaps]
    if missing:
        yield f"No factor for {listed(missing)}: unknown, not zero. Add factors or fractions to settle it."
    if absent := [id for step in source.steps for id in step.step.not_detected if id not in step.lines]:
        yield f"Some steps have no data for {listed(map(pollutants.label, absent))}, and are left out of those totals."
    emitted = {id for step in source.steps for id in step.lines} if source.baseline else set()
    emitted |= {group for id in emitted for group in pollutants.ancestors(id)}
    if idle := [
        pollutants.label(id)
        for id in source.baseline
        if (GHG if id == "CO2e" and id not in emitted else id) not in emitted
    ]:
        yield f"It has a baseline and no factor for {listed(idle)}, so no fall is credited. Give one, even of zero."
    for step in source.steps:
        yield from _on_step(step, pollutants)


def _on_operation(source: SourceResult) -> Iterator[str]:
    yield from source.operation.warnings
    unknown = [PERIOD_NAMES[period] for period in PERIODS if not source.operation.potential[period]]
    if unknown:
        verb = "are" if len(unknown) > 1 else "is"
        yield f'The {listed(unknown)} {verb} unknown. Add hours to planned, such as "10 hr/day", "250 day/yr".'


def doubtful_inputs(source: SourceResult) -> list[Input]:
    """The figures behind a source's emissions that are unconfirmed or carry a warning."""
    formulas: list[Formula | None] = [*source.operation.potential.values(), *source.operation.planned.values()]
    for step in source.steps:
        formulas.append(step.step.annual_credit)
    doubts = [doubt for formula in formulas if formula for doubt in formula.doubts]
    doubts += [doubt for step in source.steps for line in step.lines.values() for doubt in line.doubts]
    return list(dict.fromkeys(doubts))


def _on_data(source: SourceResult) -> Iterator[str]:
    doubts = doubtful_inputs(source)
    yield from (doubt.warning for doubt in doubts if doubt.warning)
    unconfirmed = [
        f"{doubt.name} ({doubt.citation.text})" if doubt.citation else doubt.name
        for doubt in doubts
        if doubt.unconfirmed
    ]
    if unconfirmed:
        yield f"Unconfirmed, check before signing: {listed(unconfirmed)}."


def _on_step(step: StepResult, pollutants: Pollutants) -> Iterator[str]:
    lines = step.lines
    for whole, part in combinations((lines[size] for size in SIZES if size in lines), 2):
        if any(is_above(part.values[basis], whole.values[basis]) for basis in BASES):
            yield (
                f"{part.pollutant} exceeds {whole.pollutant}, of which it is a part, so totals take it as "
                f"{whole.pollutant} too. Check the factors and controls."
            )
    organics = [lines[id].values["uncontrolled"] for id in parts_of("VOC", lines, pollutants)]
    if "VOC" in lines and is_above(sum(organics), lines["VOC"].values["uncontrolled"]):
        yield "The organic compounds add up to more than VOC, of which they are a part. Check the VOC factor."
    if "CO2e" in lines and "CO2" in lines:
        yield "Both CO2e and CO2 are given, and CO2e totals add the two. Keep one."
    for id in lines.keys() & step.recipe.shares.keys() & set(SIZES):
        controls = lines[id].controls["planned"]
        if len({id in control.pollutants for control in controls if control.pollutants}) > 1:
            yield (
                f"{id} takes its own control and that of a larger size in series. "
                "If they are one device, give the entries the same device name."
            )
