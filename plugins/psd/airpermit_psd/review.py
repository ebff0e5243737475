"""The legal answer: whether PSD review applies, and to which pollutants."""

from airpermit.plugin import Determination, Rule, RuleContext, listed
from airpermit_psd.significant import greenhouse_row, pollutant_rows, rate_rows
from airpermit_psd.tables import DATA


def _decide(context: RuleContext) -> list[Determination]:
    major = context.earlier("psd.major")[0]
    answer = context.overall([major], clear=f"Not a major source: {major.reason[0].lower()}{major.reason[1:]}")
    if answer.outcome != "triggered":
        return [answer]
    rows = [*pollutant_rows(context), *rate_rows(context, DATA["any_rate"]), greenhouse_row(context)]
    label = context.inventory.pollutants.label
    reviewed = listed(label(row.pollutant or "") for row in rows if row.outcome == "triggered")
    reason = (
        f"A major source: {major.reason} Review covers {reviewed}. Near a Class I area, lower rates "
        "can be significant too."
    )
    return [answer.amend(reason=reason, relies_on=context.overall(rows, clear="").relies_on), *rows]


REVIEW = Rule(
    id="psd.review",
    title="PSD review",
    citation="40 CFR 52.21(a)(2)",
    requirement="PSD permit before construction",
    description=(
        "A new source is reviewed only if it is major. Review then covers each pollutant at or above its significant "
        "emission rate, greenhouse gases among them. The area is taken to be in attainment or unclassifiable."
    ),
    decide=_decide,
)
