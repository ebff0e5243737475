"""Public comment: WAC 173-400-171."""

from airpermit.plugin import Determination, Rule, RuleContext, gravest
from airpermit_wa_regs import DATA
from airpermit_wa_regs.exemptions import scope_of
from airpermit_wa_regs.increase import increase

_EQUAL = "the agency's reading of an increase that equals the threshold"
_POSTED = "The application is still posted on the web, and any request brings a comment period."


def _decide(context: RuleContext) -> list[Determination]:
    scope, table, rows = scope_of(context), DATA["comment"], []
    for id in table:
        total, threshold = increase(context, id, "potential", scope.reviewed), table.threshold(id)
        above = context.compare(total, threshold, pollutant=id)
        equal = context.compare(
            total, threshold._replace(operator=">="), pollutant=id, subject=f"{above.subject}, if equal counts"
        )
        rows.append(above if total.empty else gravest([above, equal.only_if(context.needs(_EQUAL))]))
    modeled = context.needs("the modeled impacts of toxics")
    toxics = modeled.only_if(context.earlier("wa.tap.asil")[0])
    # What the screening lacks is told under its own rule.
    toxics = toxics._replace(missing=toxics.missing[:1])
    answer = scope.conclude(context, [*rows, toxics], f"No increase is above an emission threshold. {_POSTED}")
    return [answer.only_if(context.earlier("wa.nsr")[0], "No notice of construction is needed."), *rows]


COMMENT = Rule(
    id="wa.public_comment",
    title="Public comment",
    citation="WAC 173-400-171(3)(b)",
    requirement="A public comment period",
    description=(
        "A notice of construction needs a comment period if an increase is above an emission threshold, or a toxic's "
        "impact is above its ASIL. Not decided: the other grounds of subsection (3), such as an order that caps the "
        "potential to emit, a model outside the guideline, or significant public interest."
    ),
    decide=_decide,
)
