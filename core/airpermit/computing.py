"""From a project's sources to their emissions."""

from functools import partial

import attrs

from airpermit.advice import advise
from airpermit.calculation import Calculation, SourceContext
from airpermit.catalog import Catalog, blame
from airpermit.completeness import add_wholes, gaps_of
from airpermit.emissions import Line, Notice, SourceResult, StepResult
from airpermit.errors import Fault, InputError, PluginError
from airpermit.formula import Branch, Formula, recording
from airpermit.inventory import Inventory
from airpermit.model import RELEASES, Control, Entry, Project
from airpermit.operation import operate
from airpermit.overrides import (
    malformed_factors,
    recipe_of,
    stated_values,
    unknown_steps,
    unusable_shares,
    with_step_ids,
)
from airpermit.rates import StepRates, controls_of
from airpermit.schedule import per_year
from airpermit.units import unit

_FACT = (str, bool, Formula)


def compute(project: Project, catalog: Catalog) -> tuple[Inventory, list[Notice], list[Fault]]:
    """The inventory and its warnings. With faults, the inventory is partial and must not be used."""
    sources, notices, faults = [], [], []
    for entry in project.entries:
        source = entry.source
        errors: list[InputError] = []
        messages: list[str] = []
        branches: list[Branch] = []
        try:
            with (
                blame(catalog.owner("source type", source.type), f'calculating source "{source.id}"'),
                recording(branches),
            ):
                if result := _compute_source(entry, project, catalog, errors, messages):
                    result.branches = branches
                    sources.append(result)
        except InputError as error:
            errors.append(error)
        faults += [Fault(source.id, error.field, error.message) for error in errors]
        notices += [Notice(source.id, message) for message in dict.fromkeys(messages)]
    return Inventory(sources, project.pollutants), notices, faults


def _check(calculation: Calculation) -> None:
    """Rules pass over a release or a fact that they do not know, so a slip in one would clear a project."""
    for step in calculation.steps:
        if step.release not in RELEASES:
            raise PluginError(f'step "{step.id}" has the release {step.release!r}. Use one of: {", ".join(RELEASES)}.')
    for name, fact in calculation.facts.items():
        if not (fact == fact.lower() if name == "equipment" and isinstance(fact, str) else isinstance(fact, _FACT)):
            raise PluginError(f'the fact "{name}" is {fact!r}. Give a formula, a flag, or a word in lower case.')


def _compute_source(
    entry: Entry, project: Project, catalog: Catalog, errors: list[InputError], messages: list[str]
) -> SourceResult | None:
    source, pollutants = entry.source, project.pollutants
    stated = stated_values(source, pollutants)
    errors += malformed_factors(stated)
    if errors:
        return None
    source_type = catalog.source_types[source.type]
    factors = {each.pollutant: each.value for each in stated if each.parent is None}
    caps = source.limit + source.planned
    context = SourceContext(project.site, pollutants, factors, source.controls, caps, partial(per_year, caps))
    calculation = source_type.calculate(entry.inputs, context)
    _check(calculation)
    if misnamed := any(unknown_steps(source, calculation)):
        source = with_step_ids(source, calculation)
        entry, stated = attrs.evolve(entry, source=source), stated_values(source, pollutants)
    controls = controls_of(source, calculation, errors)
    activity = unit(calculation.activity)
    errors += unknown_steps(source, calculation) if misnamed else ()
    operation = operate(source, calculation, errors)
    recipes = [recipe_of(step, stated, activity, pollutants, errors) for step in calculation.steps]
    if not errors:
        errors += unusable_shares(stated, recipes, pollutants)
    if errors or operation is None:
        return None

    result = SourceResult(entry, source_type, calculation, operation, controls)
    used: set[Control] = set()
    for step, recipe in zip(calculation.steps, recipes, strict=True):
        messages += add_wholes(recipe, pollutants)
        rates = StepRates(step, recipe, controls, activity, pollutants)
        computed = StepResult(result, step, recipe, rates)
        lines = {id: Line(computed, id) for id in (*recipe.factors, *recipe.shares)}
        computed.lines = {id: lines[id] for id in pollutants.ordered(lines)}
        computed.gaps += gaps_of(step, computed.release, computed.lines, pollutants)
        result.steps.append(computed)
        used |= rates.used
    if (
        source.stack
        and (source.volume or source.footprint)
        and len({step.release == "stack" for step in result.steps}) < 2
    ):
        raise InputError(
            "stands beside a volume or footprint, and the source has one kind of release. Keep one.", field="stack"
        )
    messages += advise(result, used, pollutants)
    return result
