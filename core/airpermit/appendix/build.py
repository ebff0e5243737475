"""The appendix, section by section."""

from pathlib import PurePath

from airpermit.appendix import applicability, inputs, samples, source_tables, totals
from airpermit.appendix.document import Block, Bullets, Column, Document, Paragraph, Section, Table, row
from airpermit.appendix.front import summary_section
from airpermit.digest import NO_RULES, warning_texts
from airpermit.emissions import SourceResult
from airpermit.formula import Citation, Formula
from airpermit.result import Result
from airpermit.version import __version__
from airpermit.wording import listed

_GENERAL_METHOD = (
    "Emissions are a factor times an activity, less what controls remove. Pollutants that are a share of another "
    "are taken after control. A ton is 2,000 lb and a tonne 1,000 kg. Figures are rounded for print only, unless a "
    "rule itself rounds.",
    "Each basis is given for the worst hour, the worst day and the year. The tightest cap on time or throughput "
    "holds. A source with no capacity has its stated activity spread over its stated hours.",
)
_BASES = (
    ("Uncontrolled", "Capacity, cut by enforceable limits", "None"),
    ("Potential", "Capacity, cut by enforceable limits", "Enforceable ones"),
    ("Planned", "The same, cut by planned operation", "All"),
)


def by_type(result: Result) -> list[list[SourceResult]]:
    """The sources, grouped by their type."""
    groups: dict[str, list[SourceResult]] = {}
    for source in result.inventory.sources:
        groups.setdefault(source.type.id, []).append(source)
    return list(groups.values())


def build(result: Result) -> Document:
    """The whole appendix."""
    groups, pollutants, inventory = by_type(result), result.project.pollutants, result.inventory
    stated = [
        Section(group[0].type.title, [block for each in group for block in inputs.source_inputs(each, pollutants)])
        for group in groups
    ]
    bases = Table(
        "The three bases", [*map(Column, ("Basis", "Operation", "Controls"))], [row(*each) for each in _BASES]
    )
    rules = [applicability.rule_section(result, rule) for rule in result.rules]
    warnings = warning_texts(result)
    sections = [
        summary_section(result),
        Section("Inputs and assumptions", [inputs.project_inputs(result.project)], stated),
        Section("Methods", [*map(Paragraph, _GENERAL_METHOD), bases], [_methods(group) for group in groups]),
        Section("Calculations", [], [_calculations(result, group) for group in groups]),
        Section("Project totals", [*totals.source_summaries(result), totals.pollutant_table(result)]),
        Section("Comparison with regulatory thresholds", [] if rules else [Paragraph(NO_RULES)], rules),
        Section("Warnings", [Bullets(warnings) if warnings else Paragraph("None.")]),
        Section("References", [Bullets(references(result))]),
        Section("Software and input", [provenance_table(result)]),
        Section("Derivation of totals", [totals.derivation_table(inventory, totals.total_ids(inventory))]),
    ]
    header = result.project.header
    return Document(header.name, f"Emissions calculations and rule applicability, as of {header.rules_as_of}", sections)


def _methods(group: list[SourceResult]) -> Section:
    users: dict[str, list[str]] = {}
    for source in group:
        for sentence in source.calculation.method:
            users.setdefault(sentence, []).append(source.id)
    items = [text if len(ids) == len(group) else f"{listed(ids)}: {text}" for text, ids in users.items()]
    kind = group[0].type
    return Section(kind.title, [Bullets(items)] if items else [], topic=f"source_types/{kind.id}")


def _calculations(result: Result, group: list[SourceResult]) -> Section:
    pollutants = result.project.pollutants
    workings: list[Block] = list(samples.sample_calculations(group, pollutants))
    sections = [Section("Sample calculations", workings)]
    for source in group:
        tables = (
            source_tables.factor_table(source, pollutants),
            *source_tables.emission_tables(source, result.inventory),
        )
        sections.append(Section(source.id, list(tables)))
    return Section(group[0].type.title, [], sections)


def citations(result: Result) -> list[Citation]:
    """The citation of every figure that the result uses."""
    formulas: list[Formula | None] = []
    for source in result.inventory.sources:
        for step in source.steps:
            formulas += [amount for amounts in step.amounts.values() for amount in amounts.values()]
            formulas += {rate.formula: None for line in step.lines.values() for rate in line.rates.values()}
    used = (given.citation for given in source_tables.cited_inputs(filter(None, formulas)))
    return list(dict.fromkeys([*filter(None, used), *result.findings.citations]))


def references(result: Result) -> list[str]:
    """Each cited document once, with the editions used."""
    editions: dict[str, dict[str, None]] = {}
    for citation in citations(result):
        editions.setdefault(citation.document or citation.text, {})[citation.edition] = None
    return [
        f"{document} ({'; '.join(filter(None, used))})." if any(used) else f"{document.rstrip('.')}."
        for document, used in sorted(editions.items(), key=lambda item: item[0].casefold())
    ]


def provenance_table(result: Result) -> Table:
    """What made this appendix, and from what."""
    rows = [
        row("Project file", PurePath(result.project.path).name),
        row("SHA-256 of the project file", result.project.sha256),
        row("airpermit", __version__),
        *(row(f"Plugin {plugin.name}, with its data", plugin.version) for plugin in result.plugins),
    ]
    return Table("Versions", [Column("Item"), Column("Version")], rows, ["The references give each data edition."])
