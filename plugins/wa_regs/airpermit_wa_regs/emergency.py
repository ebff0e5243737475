"""Emergency engines: the optional route of WAC 173-400-930."""

from airpermit.plugin import Determination, Rule, RuleContext
from airpermit_wa_regs import DATA
from airpermit_wa_regs.exemptions import summed


def _decide(context: RuleContext) -> list[Determination]:
    table = DATA["emergency_route"]
    engines = [
        source
        for source in context.inventory.sources
        if (source.facts.get("service"), source.facts.get("fuel"), source.existing) == ("emergency", "diesel", False)
    ]
    if not engines:
        return [context.answer("not_applicable", "The project has no new diesel emergency engine.")]
    context.cite(table.citation)
    power = summed(engines, "power", "bhp", "Power of all new diesel emergency engines")
    most, sulfur = table.input("most", "T", "Most power"), table.input("sulfur", "T", "Most fuel sulfur")
    if power > most:
        return [context.answer("not_triggered", f"Not available: the engines total {power}, above {most}.")]
    if any(engine.facts["sulfur"] > sulfur for engine in engines if "sulfur" in engine.facts):
        return [context.answer("not_triggered", f"Not available: the fuel has more than {sulfur} sulfur.")]
    answer = context.compare(power, table.threshold("least"), subject="Emergency engines")
    terms = (
        "The engines may follow this section in place of a notice of construction and toxics review, if the agency has "
        "adopted it and the project is not major. They must meet EPA's nonroad standards for their year, burn fuel of "
        f"at most {sulfur} sulfur, and run at most {table.input('hours')} outside emergencies."
    )
    return [answer.amend(note=terms if answer.outcome == "triggered" else "")]


EMERGENCY = Rule(
    id="wa.emergency_engines",
    title="The optional route for emergency engines",
    citation="WAC 173-400-930",
    requirement="",
    description=(
        "The route is open to new stationary diesel emergency engines whose total power is above the exemption of "
        "WAC 173-400-110(4) and within this section's limit. Triggered means that it is open. The other rules are "
        "decided as if it were not taken."
    ),
    decide=_decide,
)
