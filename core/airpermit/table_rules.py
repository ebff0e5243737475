"""Deciding rules that are only threshold tables."""

from collections.abc import Iterator
from datetime import date
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

import attrs

from airpermit.determination import Determination, gravest
from airpermit.errors import InputError, suggest
from airpermit.fields import setting
from airpermit.reading import Parsed, read_toml
from airpermit.rules import Jurisdiction, Rule, RuleContext
from airpermit.wording import listed

if TYPE_CHECKING:
    from airpermit.rule_file import RuleTable


@attrs.frozen(kw_only=True)
class Areas:
    areas: tuple[str, ...] | None = setting("Area with thresholds of its own", default=None)


def table_jurisdiction(id: str, title: str, path: Path) -> Jurisdiction:
    """A jurisdiction whose rules are the tables of a TOML file, which is read when a project names it."""
    return jurisdiction_of(id, title, path, None)


def jurisdiction_of(id: str, title: str, path: Path, file: Parsed | None) -> Jurisdiction:
    """The same, for a file that may have been read already."""

    def rules() -> tuple[Rule, ...]:
        from airpermit.rule_file import head_of, tables_of

        parsed = file or read_toml(str(path))
        head_of(parsed)
        by_rule = tables_of(parsed)
        areas = sorted({each.terms.area for tables in by_rule.values() for each in tables if each.terms.area})
        return tuple(
            Rule(
                id=f"{id}.{name}",
                title=(terms := tables[0].terms).title,
                citation=terms.citation,
                requirement=terms.requirement or "",
                description=f"{terms.description} Not decided: {terms.does_not_decide}",
                decide=partial(_decide, f"site.{id}.areas", areas, tables),
            )
            for name, tables in by_rule.items()
        )

    return Jurisdiction(id=id, title=title, rules=rules, site_settings=Areas, data=(path,))


def _in_force(tables: "list[RuleTable]", day: date) -> "dict[RuleTable, list[str]]":
    """The keys that each table gives on a day. Of the tables that make one test, the latest holds."""
    editions: dict[object, list[RuleTable]] = {}
    for table in (table for table in tables if day <= (table.terms.until or day)):
        terms = table.terms
        test = terms.area, terms.basis, terms.period, terms.scope, frozenset(terms.releases)
        editions.setdefault(test, []).append(table)
    found: dict[RuleTable, list[str]] = {}
    for group in editions.values():
        # Before any has begun, the earliest stands in.
        last = max(day, min(table.terms.effective for table in group))
        begun = [table for table in group if table.terms.effective <= last]
        for table in begun:
            later = [other.data for other in begun if other.terms.effective > table.terms.effective]
            found[table] = [key for key in table.data if not any(key in other for other in later)]
    return found


def _rows(context: RuleContext, table: "RuleTable", held: list[str]) -> Iterator[Determination]:
    from airpermit.rule_file import OTHER

    terms, data, pollutants = *table, context.inventory.pollutants
    keys = {id: id for id in held if id != OTHER}
    if OTHER in held:
        present = [*context.inventory.emitted(releases=terms.releases)]
        present += list(context.site.other_potential or ()) * (terms.scope == "facility")
        for id in present:
            if id not in data and not {id, *pollutants.ancestors(id)} & {*terms.other_except}:
                keys[id] = OTHER
    place = f" in {terms.area.replace('_', ' ')}" if terms.area else ""

    def test(emitted: str, id: str, subject: str) -> Determination:
        total = (
            context.facility_total(emitted, releases=terms.releases)
            if terms.scope == "facility"
            else context.total(emitted, terms.basis, terms.period, releases=terms.releases)
        )
        return context.compare(total, data.threshold(keys[id]), pollutant=id, subject=subject + place)

    for id in keys:
        yield test(id, id, pollutants.label(id))
        for group in sorted(pollutants.ancestors(id)):
            if lumps := context.inventory.unspeciated(group, [id], releases=terms.releases):
                owners, whole = listed((f'"{each}"' for each in lumps), 3), pollutants.label(group)
                lacking = context.needs(f"the single compounds in the {whole} of {owners}")
                yield test(group, id, f"{whole}, if all {pollutants.label(id)}").only_if(lacking)


def _decide(field: str, known: list[str], tables: "list[RuleTable]", context: RuleContext) -> list[Determination]:
    areas, terms = context.settings.areas, tables[0].terms
    for area in (area for area in areas or () if area not in known):
        raise InputError(f'"{area}" is not an area here. {suggest(area, known)}', field=field)
    context.warn(f"{terms.title}: the answer does not decide {terms.does_not_decide}")
    tests: dict[str | None, list[Determination]] = {}
    if not (in_force := _in_force(tables, context.project.rules_as_of)):
        return [context.needs("the rule's edition for rules_as_of, since all its tables have ended")]
    for table, held in in_force.items():
        if (area := table.terms.area) and areas is not None and area not in areas:
            continue
        unknown = area and areas is None and context.needs(f'{field} (["{area}"] if the site is there, or else [])')
        for row in _rows(context, table, held):
            tests.setdefault(row.pollutant, []).append(row.only_if(unknown) if unknown else row)
    if not tests:
        return [context.answer("not_applicable", "No table of the rule holds for this site on rules_as_of.")]
    rows = [gravest(each) if len(each) > 1 else each[0] for each in tests.values()]
    return [context.overall(rows, clear=f"No threshold is met, which does not decide {terms.does_not_decide}"), *rows]
