"""What the state's tests measure: all of a new unit, and the rise at a modified one."""

from collections.abc import Collection

from airpermit.plugin import Basis, Formula, Period, Reliance, RuleContext, SourceResult, Total


def _actual(context: RuleContext, source: SourceResult, id: str, period: Period) -> Formula | None:
    settings = context.source_settings(source)
    stated: Formula | None = (
        settings.actual_peak.get(id) if period != "yr" else settings.actual.get(id) or source.baseline.get(id)
    )
    return stated


def increase(
    context: RuleContext,
    id: str,
    basis: Basis,
    sources: list[SourceResult],
    period: Period = "yr",
    *,
    without: Collection[str] = (),
    per_unit: bool = False,
) -> Total:
    """A pollutant's increase. Where a new unit counts at its potential, a modified one counts as planned."""
    if context.project.action == "new_source":
        return context.total(id, basis, period, sources=sources, without=without, per_unit=per_unit)
    existing = [source for source in sources if source.existing]
    total = context.increase(
        id,
        period,
        new=basis,
        existing="planned" if basis == "potential" else basis,
        sources=sources,
        without=without,
        per_unit=per_unit,
        before={source: _actual(context, source, id, period) for source in existing},
    )
    assumptions = tuple(
        Reliance(source.id, "assumption", "its baseline is also its mean of the two years before the project")
        for source in existing
        if period == "yr" and id in source.baseline and id not in context.source_settings(source).actual
    )
    return total._replace(assumptions=assumptions) if assumptions else total
