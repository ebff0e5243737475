"""Greenhouse gas reporting: chapter 173-441 WAC."""

from airpermit.plugin import STATIONARY, Determination, Reliance, Rule, RuleContext, gravest
from airpermit_wa_regs.tables import DATA


def _decide(context: RuleContext) -> list[Determination]:
    inventory, table = context.inventory, DATA.in_force("gwp_", context.project.rules_as_of)
    context.cite(table.citation)
    potentials = {id: table.input(id, "GWP", f"GWP of {inventory.pollutants.label(id)}") for id in table}
    sources = [source for source in inventory.sources if source.facts.get("service") != "emergency"]
    total = inventory.co2e(potentials, "planned", sources=sources, releases=STATIONARY)
    other = context.site.other_ghg
    row = context.compare(total.plus(other) if other else total, DATA["ghg"].threshold("report"), pollutant="CO2e")
    if other:
        row = row.amend(note=f"This includes {other} from the rest of the facility.")
    elif context.project.action == "modification":
        return [gravest([context.needs("site.other_ghg, the CO2e from the rest of the facility"), row.as_overall()])]
    elif row.outcome == "not_triggered":
        row = row.amend(
            note="This is the project alone: give site.other_ghg if the facility has other sources.",
            relies_on=(Reliance(None, "assumption", "the project is the whole facility"),),
        )
    return [row.as_overall(), row]


GHG = Rule(
    id="wa.ghg",
    title="Greenhouse gas reporting",
    citation="WAC 173-441-030(1)(a)",
    requirement="Yearly greenhouse gas report",
    description=(
        "Planned emissions stand for a year's actual ones, in metric tons of CO2e by the state's global warming "
        "potentials. The threshold is for the whole facility, so its other emissions are added where the project "
        "gives them. Emergency engines, nonroad engines and other mobile sources are left out."
    ),
    decide=_decide,
)
