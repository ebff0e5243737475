"""Potential emissions against the significant emission rates."""

from airpermit.plugin import STATIONARY, DataTable, Determination, Rule, RuleContext, gravest
from airpermit_psd.tables import DATA, GWP

OZONE = "10028-15-6"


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


def _either(rows: list[Determination], *, largest: bool = False) -> Determination:
    """The deciding one of a pollutant's tests, with the others' figures in its reason."""
    chosen = gravest(rows, largest=largest)
    return chosen.amend(note=" ".join(row.reason for row in rows if row.comparison is not chosen.comparison))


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
        _either([row, *fine]) if row.pollutant == "PM2.5" else row for row in rate_rows(context, DATA["significant"])
    ]
    ozone = rate_rows(context, DATA["ozone_precursors"], OZONE)
    return [*rows, _either(ozone, largest=True)]


def _decide(context: RuleContext) -> list[Determination]:
    rows = pollutant_rows(context)
    others = context.overall(rows, clear="")
    rows.append(greenhouse_row(context).only_if(others, "Greenhouse gases count only when another pollutant triggers."))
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
