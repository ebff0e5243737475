"""Totals of a group that has no row of WAC 173-460-150, and may hold a toxic that has one."""

from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import cast

from airpermit.plugin import STATIONARY, Basis, Determination, Period, RuleContext, SourceResult, gravest, listed
from airpermit_wa_regs import DATA
from airpermit_wa_regs.increase import increase
from airpermit_wa_regs.toxic_rows import rows_by_pollutant, threshold_of


@lru_cache(maxsize=8)
def _listed_members(groups_of: Callable[[str], frozenset[str]]) -> dict[str, list[str]]:
    """The toxics in each group without a row, leaving out the groups that are tested in another way."""
    rows, members = rows_by_pollutant(), dict[str, list[str]]()
    apart = {*rows, *DATA["levels"], *DATA["de_minimis"].get("tested_by_parts")}
    for id in rows:
        for group in sorted(groups_of(id) - apart):
            members.setdefault(group, []).append(id)
    return members


def unspeciated(
    context: RuleContext, sources: list[SourceResult], basis: Basis, table: str, unit: str | None = None
) -> Iterator[Determination]:
    """An open answer for each such group, unless all of it is below the level of any toxic that it could be."""
    inventory, rows = context.inventory, rows_by_pollutant()
    members, label = _listed_members(inventory.pollutants.ancestors), inventory.pollutants.label
    for group in (id for id in inventory.emitted(sources=sources, releases=STATIONARY) if id in members):
        if not (lumps := inventory.unspeciated(group, members[group], sources=sources, releases=STATIONARY)):
            continue
        owners = listed((f'"{id}"' for id in lumps), 3)
        lacking = context.needs(f"the single compounds in the {label(group)} of {owners}", pollutant=group, source=unit)
        tests = []
        for period in dict.fromkeys(rows[id]["period"] for id in members[group]):
            levels = {id: threshold_of(id, table) for id in members[group] if rows[id]["period"] == period}
            least = min(levels, key=lambda id: levels[id].level.value)
            total = increase(context, group, basis, sources, cast(Period, period), per_unit=bool(unit))
            subject = f"{label(group)}, if all {label(least)}"
            tests.append(context.compare(total, levels[least], pollutant=group, source=unit, subject=subject))
        bound = gravest(tests)
        yield lacking if bound.missing else bound.only_if(lacking)
