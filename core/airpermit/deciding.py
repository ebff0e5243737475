"""Running a project's rules."""

from collections.abc import Iterator
from datetime import date

from airpermit.catalog import Catalog, blame
from airpermit.emissions import Notice
from airpermit.errors import Fault, InputError, PluginError, ProjectError
from airpermit.formula import recording
from airpermit.inventory import Inventory
from airpermit.model import Project
from airpermit.rules import Findings, RuleContext


def _run(project: Project, inventory: Inventory, catalog: Catalog, findings: Findings, *, details: bool) -> None:
    for id in project.header.jurisdictions:
        jurisdiction = catalog.jurisdictions[id]
        for rule in catalog.rules_of(id):
            if not (part := rule.details if details else rule.decide):
                continue
            try:
                with (
                    blame(catalog.owner("jurisdiction", id), f"deciding {rule.id}"),
                    recording(findings.branches[rule.id]),
                ):
                    rows = list(part(RuleContext(project, inventory, jurisdiction, rule, findings)))
                    rows = findings.determinations.get(rule.id, []) + rows
                    if sum(row.overall for row in rows) != 1:
                        raise PluginError("a rule must give exactly one overall answer.")
            except InputError as error:
                raise ProjectError(project.path, [Fault(error.source, error.field, error.message)]) from None
            findings.determinations[rule.id] = sorted(rows, key=lambda row: (not row.overall, bool(row.source)))


def decide(project: Project, inventory: Inventory, catalog: Catalog) -> Findings:
    """The determinations of every rule of the project's jurisdictions, and of no other. Their details wait."""
    findings = Findings()
    _run(project, inventory, catalog, findings, details=False)
    findings.notices += _later_editions(findings, project.header.rules_as_of)
    return findings


def add_details(project: Project, inventory: Inventory, catalog: Catalog, findings: Findings) -> None:
    """Add the determinations that no overall answer rests on."""
    _run(project, inventory, catalog, findings, details=True)


def _later_editions(findings: Findings, day: date) -> Iterator[Notice]:
    for citation in findings.citations:
        if citation.effective and citation.effective > day:
            known = f"known to hold only from {citation.effective}"
            yield Notice(None, f"rules_as_of is earlier than the edition used: {citation.edition}, {known}.")
