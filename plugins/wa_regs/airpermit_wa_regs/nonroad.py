"""Nonroad engines: WAC 173-400-035."""

from airpermit.plugin import Determination, Reliance, Rule, RuleContext
from airpermit_wa_regs import DATA
from airpermit_wa_regs.exemptions import summed


def _decide(context: RuleContext) -> list[Determination]:
    table = DATA["nonroad"]
    engines = [source for source in context.inventory.sources if source.facts.get("service") == "nonroad"]
    placed = [engine for engine in engines if not engine.facts.get("self_propelled")]
    if not placed:
        reason = "Every nonroad engine is self-propelled." if engines else "The project has no nonroad engine."
        return [context.answer("not_applicable", reason)]
    most = table.input("sulfur")
    for engine in placed:
        if engine.facts.get("fuel") == "diesel" and "sulfur" in engine.facts and engine.facts["sulfur"].exceeds(most):
            context.warn(f"Fuel sulfur is above the {most} that WAC 173-400-035(3) allows.", engine.id)
    power = summed(placed, "power", "bhp", "Power of all nonroad engines")
    if power > table.input("approval", "T", "Most power without approval"):
        key, duty = "approval", "Show that the NAAQS are met, and get written approval before they run."
    else:
        key, duty = "notice", "Notify the agency before they run, and keep engine records."
    answer = context.compare(power, table.threshold(key), subject="Nonroad engines")
    stays = tuple(Reliance(engine.id, "assumption", "stays a nonroad engine") for engine in placed)
    return [answer.amend(note=duty if answer.outcome == "triggered" else "", relies_on=stays)]


NONROAD = Rule(
    id="wa.nonroad",
    title="Nonroad engines",
    citation="WAC 173-400-035",
    requirement="Notice or approval of nonroad engines before they run",
    description=(
        "The rated power of nonroad engines is summed, leaving out self-propelled equipment. A larger total needs a "
        "notice, and a still larger one written approval. An engine that stays at one location for more than 12 "
        "consecutive months, or for the whole season at a seasonal source, is stationary instead."
    ),
    decide=_decide,
)
