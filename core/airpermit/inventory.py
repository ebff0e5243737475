"""The project's emissions, and totals over them."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from math import fsum

from airpermit.emissions import PERIOD_NAMES, Emission, Gap, Line, SourceResult, StepResult
from airpermit.formula import Branch, Formula, add
from airpermit.model import BASES, Basis, Period, Release
from airpermit.pollutants import GHG, Pollutants
from airpermit.total import Part, Total

#: Published totals are rounded, so a group's own figure stands until its members exceed it by 1 %.
_ROUNDING = 1.01


class Inventory:
    """Every source's emissions."""

    def __init__(self, sources: Iterable[SourceResult], pollutants: Pollutants) -> None:
        self.sources = tuple(sources)
        self.pollutants = pollutants
        self._steps = [step for source in self.sources for step in source.steps]
        self._trees: dict[tuple[str, ...], dict[str, list[str]]] = {}
        self._members = {step: self._tree(step) for step in self._steps}

    def _tree(self, step: StepResult) -> dict[str, list[str]]:
        """The direct members of each pollutant and group that a step has to do with."""
        ids = (*step.lines, *(gap.pollutant for gap in step.gaps))
        if ids not in self._trees:
            tree: dict[str, list[str]] = {id: [] for id in ids}
            tree |= {group: [] for id in ids for group in sorted(self.pollutants.ancestors(id))}
            for id in tree:
                for group in self.pollutants[id].groups:
                    tree[group].append(id)
            self._trees[ids] = tree
        return self._trees[ids]

    def _select(self, sources: Iterable[SourceResult] | None, releases: Collection[Release] | None) -> list[StepResult]:
        steps = self._steps if sources is None else [step for source in sources for step in source.steps]
        return steps if releases is None else [step for step in steps if step.release in releases]

    def by_type(self) -> list[list[SourceResult]]:
        """The sources, grouped by their type."""
        groups: dict[str, list[SourceResult]] = {}
        for source in self.sources:
            groups.setdefault(source.type.id, []).append(source)
        return list(groups.values())

    def emissions(self) -> Iterator[Emission]:
        """A row for each source, step, pollutant and basis."""
        return (row for step in self._steps for line in step.lines.values() for row in line.emissions())

    def emitted(
        self, *, sources: Iterable[SourceResult] | None = None, releases: Collection[Release] | None = None
    ) -> list[str]:
        """The pollutants that are emitted, in known amounts or not, in the order of tables."""
        ids: set[str] = set()
        for step in self._select(sources, releases):
            ids.update(step.lines, (gap.pollutant for gap in step.gaps))
        return self.pollutants.ordered(ids)

    def total(
        self,
        pollutant: str | Mapping[str, Formula | None],
        basis: Basis,
        period: Period = "yr",
        *,
        sources: Iterable[SourceResult] | None = None,
        releases: Collection[Release] | None = None,
        without: Collection[str] = (),
        per_unit: bool = False,
    ) -> Total:
        """The total of a pollutant id, or of several ids with a weight each.

        A group is its own line or the sum of its members, whichever is larger at each step, and never
        both. Members in `without` are left out.
        """
        weights = {pollutant: None} if isinstance(pollutant, str) else pollutant
        parts, missing = [], []
        bounds: list[Part | None] = []
        for step in self._select(sources, releases):
            for id, weight in weights.items():
                if id not in self._members[step]:
                    continue
                lines, gaps = self._gather(step, id, basis, without)
                parts += [Part(line, basis, weight) for line in lines]
                for gap in gaps:
                    missing.append(f'the {self.pollutants.label(gap.pollutant)} factor of "{step.source.id}"')
                    bounds.append(Part(step.lines[gap.bound], basis, weight) if gap.bound else None)
        amounts = [part.pounds(period, per_unit) for part in parts]
        for part, amount in zip(parts, amounts, strict=True):
            if amount is None and part.line.rates[basis].formula.value:
                missing.append(f'the hours of "{part.line.step.source.id}", for its {PERIOD_NAMES[period]}')
                bounds.append(None)
        pounds = fsum(filter(None, amounts))
        extra = [bound and bound.pounds(period, per_unit) for bound in bounds]
        at_most = None if None in extra else pounds + fsum(filter(None, extra))
        lacking, margins = tuple(dict.fromkeys(missing)), tuple(filter(None, bounds))
        return Total(basis, period, pounds, at_most, lacking, tuple(parts), per_unit, margins=margins)

    def _gather(
        self, step: StepResult, id: str, basis: Basis, without: Collection[str]
    ) -> tuple[list[Line], list[Gap]]:
        lines, gaps = self._gather_members(step, id, basis, without)
        if own := step.lines.get(id):
            members = fsum(line.rates[basis].formula.value for line in lines)
            return lines if members > own.rates[basis].formula.value * _ROUNDING else [own], []
        return lines, [gap for gap in step.gaps if gap.pollutant == id] or gaps

    def _gather_members(
        self, step: StepResult, id: str, basis: Basis, without: Collection[str]
    ) -> tuple[list[Line], list[Gap]]:
        lines: dict[Line, None] = {}
        gaps: dict[Gap, None] = {}
        for member in self._members[step][id]:
            if member not in without:
                found = self._gather(step, member, basis, without)
                lines.update(dict.fromkeys(found[0]))
                gaps.update(dict.fromkeys(found[1]))
        return list(lines), list(gaps)

    def group_branches(self, source: SourceResult) -> Iterator[Branch]:
        """Each choice that totals make between a group's own line and the sum of its members."""
        for step in source.steps:
            for id, own in step.lines.items():
                for basis in BASES:
                    if lines := self._gather_members(step, id, basis, ())[0]:
                        members = add(line.rates[basis].formula for line in lines)
                        allowed = own.rates[basis].formula * _ROUNDING
                        yield Branch(members, allowed, members.exceeds(allowed))

    def co2e(
        self,
        potentials: Mapping[str, Formula],
        basis: Basis,
        period: Period,
        *,
        sources: Collection[SourceResult] | None,
        releases: Collection[Release],
        without: Collection[str],
    ) -> Total:
        """CO2e by these global warming potentials. A gas that has none makes it incomplete."""
        total = self.total({"CO2e": None, **potentials}, basis, period, sources=sources, releases=releases)
        unrated = tuple(
            f"a global warming potential for {self.pollutants.label(id)} (state it as CO2e)"
            for id in self.emitted(sources=sources, releases=releases)
            if GHG in self.pollutants.ancestors(id) and id not in potentials and id not in without
        )
        return total._replace(missing=total.missing + unrated, at_most=None) if unrated else total
