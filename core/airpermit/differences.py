"""`airpermit diff`: what changed between two projects."""

from collections.abc import Iterable, Iterator, Mapping
from math import isclose
from typing import Any

from airpermit.appendix.document import Column, Paragraph, Section, Table, row
from airpermit.appendix.plain import plain_text
from airpermit.determination import CLEAR
from airpermit.digest import OUTCOMES
from airpermit.figures import show_beside
from airpermit.model import PERIODS
from airpermit.result import Result
from airpermit.version import FORMAT
from airpermit.wording import counted, listed

Row = Mapping[str, Any]
_RATES = tuple(f"lb_per_{period}" for period in PERIODS)


def _same(old: object, new: object) -> bool:
    return isclose(old, new, rel_tol=1e-9) if isinstance(old, float) and isinstance(new, float) else old == new


def _changed(old: Iterable[Row], new: Iterable[Row], keys: tuple[str, ...], values: tuple[str, ...]) -> Iterator[Row]:
    """Each row that differs, with its `old` and `new` values. A side that lacks the row is None."""
    before, after = (
        {tuple(each[key] for key in keys): {name: each[name] for name in values} for each in rows}
        for rows in (old, new)
    )
    for key in before | after:
        one, other = before.get(key), after.get(key)
        if one is None or other is None or not all(_same(one[name], other[name]) for name in values):
            yield dict(zip(keys, key, strict=True)) | {"old": one, "new": other}


def differences(old: Result, new: Result) -> dict[str, Any]:
    """The JSON result."""
    one, other = old.to_dict(), new.to_dict()
    parts = {
        "determinations": (("rule", "source", "pollutant"), ("outcome", "value", "unit")),
        "totals": (("pollutant", "basis"), _RATES),
        "emissions": (("source", "step", "pollutant", "basis"), (*_RATES, "release")),
    }
    ids = {row.pollutant for result in (old, new) for row in result.determinations} | {
        *one["pollutants"],
        *other["pollutants"],
    }
    names = {
        id: (new if id in new.project.pollutants else old).project.pollutants.label(id) for id in filter(None, ids)
    }
    found = {name: list(_changed(one[name], other[name], *fields)) for name, fields in parts.items()}
    return {"format": FORMAT, **found, "pollutants": dict(sorted(names.items()))}


def _pair(change: Row, name: str) -> str:
    old, new = (change[side] and change[side][name] for side in ("old", "new"))

    def shown(side: str, value: float | None, beside: float | None) -> str:
        return "none" if change[side] is None else "unknown" if value is None else show_beside(value, beside or 0)

    same = change["old"] and change["new"] and _same(old, new)
    return "same" if same else f"{shown('old', old, new)} -> {shown('new', new, old)}"


def _is_news(change: Row) -> bool:
    """Whether an answer turned. A comparison that merely appears or goes, and is clear, did not."""
    old, new = change["old"], change["new"]
    if old and new:
        return bool(old["outcome"] != new["outcome"])
    return not change["pollutant"] or (old or new)["outcome"] not in CLEAR


def differences_text(found: Mapping[str, Any]) -> str:
    """The answers that turned, the sources that changed, and the totals."""

    def name(id: str | None) -> str:
        return str(found["pollutants"].get(id, id or "All"))

    turned = [each for each in found["determinations"] if _is_news(each)]
    turned = sorted(
        (each for each in turned if not (each["source"] and each["pollutant"])),
        key=lambda each: bool(each["source"] or each["pollutant"]),
    )
    rows = [
        row(
            each["rule"],
            each["source"] or "Project",
            name(each["pollutant"]),
            *(OUTCOMES[each[side]["outcome"]] if each[side] else "-" for side in ("old", "new")),
        )
        for each in turned
    ]
    columns = [Column("Rule", whole=True), *map(Column, ("Source", "Pollutant", "Old", "New"))]
    sections = [
        Section(
            "Determinations", [Table(counted(len(rows), "change"), columns, rows) if rows else Paragraph("No change.")]
        )
    ]
    rows = [
        row(each["rule"], name(each["pollutant"]), _pair(each, "value"), each["new"]["unit"])
        for each in found["determinations"]
        if each["old"] and each["new"] and each["old"]["unit"] == each["new"]["unit"] == "ug/m3"
    ]
    columns = [Column("Rule", whole=True), Column("Pollutant"), Column("Impact", True), Column("Unit")]
    sections += [Section("Screening", [Table(counted(len(rows), "change"), columns, rows)])] * bool(rows)
    if not found["emissions"]:
        return plain_text([*sections, Section("Emissions", [Paragraph("No change.")])])
    sources = Paragraph(
        f"They changed at {listed((each['source'] for each in found['emissions']), 20)}. --format json lists each line."
    )
    rows = [
        row(name(each["pollutant"]), each["basis"], *(_pair(each, rate) for rate in _RATES)) for each in found["totals"]
    ]
    columns = [Column("Pollutant"), Column("Basis", whole=True), *(Column(f"lb/{period}", True) for period in PERIODS)]
    return plain_text(
        [*sections, Section("Emissions", [sources, *[Table("Project totals", columns, rows)] * bool(rows)])]
    )
