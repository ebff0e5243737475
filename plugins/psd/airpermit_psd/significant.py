"""Potential emissions against the significant emission rates."""

from airpermit.plugin import STATIONARY, DataTable, Determination, Rule, RuleContext
from airpermit_psd.tables import DATA, GWP

OZONE = "10028-15-6"

_GRAVITY = ("not_applicable", "not_triggered", "undetermined", "triggered")


def rate_rows(context: RuleContext, table: DataTable, precursor_of: str = "") -> list[Determination]:
    """Each pollutant of a table against its rate, as itself or as the precursor of another."""
    label = context.inventory.pollutants.label
    return [
        context.compare(
            context.inventory.total(id, "potential", releases=STATIONARY),
            table.threshold(id),
            pollutant=precursor_of or id,
            subject=f"{label(precursor_of)} by its precursor {id}" if precursor_of else "",
        )
        for id in table
    ]


def _gravest(rows: list[Determination]) -> Determination:
    """The first of the rows with the gravest outcome, with the others' figures in its reason."""
    first = max(rows, key=lambda row: _GRAVITY.index(row.outcome))
    others = [row for row in rows if row is not first]
    relies_on = tuple(reliance for row in others for reliance in row.relies_on)
    return first.amend(note=" ".join(row.reason for row in others), relies_on=relies_on)


def greenhouse_row(context: RuleContext) -> Determination:
    """CO2e in short tons against its rate, whatever the other pollutants do."""
    table, inventory = GWP.in_force("gwp_", context.project.rules_as_of), context.inventory
    emitted = [id for id in inventory.emitted(releases=STATIONARY) if id in table]
    if emitted:
        context.cite(table.citation)
    potentials = {id: table.input(id, "GWP", f"GWP of {inventory.pollutants.label(id)}") for id in emitted}
    total = inventory.co2e(potentials, "potential", releases=STATIONARY)
    return context.compare(total, DATA["ghg"].threshold("CO2e"), pollutant="CO2e")


def pollutant_rows(context: RuleContext) -> list[Determination]:
    """A row for each pollutant with a rate, precursors folded in, greenhouse gases apart."""
    fine = rate_rows(context, DATA["fine_precursors"], "PM2.5")
    rows = [
        _gravest([row, *fine]) if row.pollutant == "PM2.5" else row for row in rate_rows(context, DATA["significant"])
    ]
    ozone = rate_rows(context, DATA["ozone_precursors"], OZONE)
    return [*rows, _gravest(sorted(ozone, key=lambda row: -(row.value or 0)))]


def _decide(context: RuleContext) -> list[Determination]:
    rows = pollutant_rows(context)
    greenhouse = greenhouse_row(context)
    others = context.overall(rows, clear="")
    if greenhouse.outcome != "not_triggered" and others.outcome == "not_triggered":
        note = "Greenhouse gases count only when another pollutant triggers."
        greenhouse = greenhouse.amend("not_applicable", note=note)._replace(missing=())
    elif greenhouse.outcome == "triggered" and others.outcome == "undetermined":
        greenhouse = greenhouse.amend("undetermined", note=others.reason)._replace(missing=others.missing)
    rows.append(greenhouse)
    return [context.overall(rows, clear="No pollutant's potential reaches its significant emission rate."), *rows]


SIGNIFICANT = Rule(
    id="psd.significant",
    title="PSD significant emission rates",
    citation="40 CFR 52.21(b)(23)",
    requirement="",
    description=(
        "Potential emissions, fugitives included, are held against each rate. Ozone is tested by the larger of VOC "
        "and NOx, and PM2.5 also by SO2 and NOx. CO2e is in short tons by the federal global warming potentials. "
        "This comparison alone requires nothing: the rates matter only at a major source."
    ),
    decide=_decide,
)
