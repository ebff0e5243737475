"""The legal answer: whether PSD review applies, and to which pollutants."""

from airpermit.plugin import Determination, Rule, RuleContext, gravest, listed
from airpermit_psd.major import EXISTING, MAJOR, existing_major
from airpermit_psd.modification import NETTING, POSSIBILITY, net_rows
from airpermit_psd.significant import SIGNIFICANT, greenhouse_row, pollutant_rows, step_one

_CLASS_I = "Near a Class I area, lower rates can be significant too."


def _covered(context: RuleContext, rows: list[Determination]) -> str:
    label = context.inventory.pollutants.label
    names = listed(label(row.pollutant or "") for row in rows if row.outcome == "triggered")
    return f"Review covers {names}." if names else ""


def _at_a_major_source(context: RuleContext, by_itself: list[Determination]) -> list[Determination]:
    answer, *rows = net_rows(context)
    if existing_major(context) is None:
        own = context.overall(by_itself, clear="The change is not major by itself.")
        either = [each.only_if(context.needs(EXISTING)) for each in (answer, own)]
        answer = gravest([*either, answer.only_if(own)])
        rows = [row.only_if(context.needs(EXISTING)) for row in rows]
    elif answer.outcome == "triggered":
        answer = answer.amend(reason=f"A major modification: {answer.reason} {_covered(context, rows)}")
    return [answer.amend(note=_CLASS_I), *rows]


def _decide(context: RuleContext) -> list[Determination]:
    major, *by_itself = context.earlier("psd.major")
    if existing_major(context) is not False:
        return _at_a_major_source(context, by_itself)
    answer = context.overall([major], clear=f"Not a major source: {major.reason[0].lower()}{major.reason[1:]}")
    if answer.outcome != "triggered":
        return [answer]
    rows = [*pollutant_rows(context, step_one(context), any_rate=True), greenhouse_row(step_one(context))]
    reason = " ".join(filter(None, [f"A major source: {major.reason}", _covered(context, rows), _CLASS_I]))
    return [answer.amend(reason=reason, relies_on=context.overall(rows, clear="").relies_on), *rows]


REVIEW = Rule(
    id="psd.review",
    title="PSD review",
    citation="40 CFR 52.21(a)(2)",
    requirement="PSD permit before construction",
    description=(
        "A new source, or a change at a minor source, is reviewed only if it is major by itself. Review then covers "
        "each pollutant at or above its significant emission rate, greenhouse gases among them. A change at a major "
        "source is reviewed for each pollutant whose increase and net increase are both significant. The area is "
        "taken to be in attainment or unclassifiable."
    ),
    decide=_decide,
)

RULES = (MAJOR, SIGNIFICANT, NETTING, REVIEW, POSSIBILITY)
