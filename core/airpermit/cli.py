"""The command line."""

import argparse
import io
import json
import os
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path

from airpermit import api
from airpermit.catalog import installed
from airpermit.digest import warning_texts
from airpermit.errors import AirpermitError
from airpermit.result import Result
from airpermit.summary import summary, warning_lines
from airpermit.version import FORMAT, __version__
from airpermit.wording import counted

DONE, FAILED_ON, BAD_INPUT = 0, 1, 2


def build_parser() -> argparse.ArgumentParser:
    """The parser of every command."""
    parser = argparse.ArgumentParser(
        prog="airpermit",
        description="Compute a project's emissions, decide which air rules apply, and write the appendix.",
        epilog="Exit status: 0 done, 1 --fail-on was met, 2 bad input. To begin: airpermit init",
    )
    parser.add_argument("--version", action="version", version=f"airpermit {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)

    def command(run: object, name: str, purpose: str) -> argparse.ArgumentParser:
        sub = commands.add_parser(name, help=purpose, description=f"{purpose[0].upper()}{purpose[1:]}.")
        sub.set_defaults(run=run)
        return sub

    check = command(_check, "check", "say what a project needs, and why")
    check.add_argument("projects", nargs="+", metavar="PROJECT")
    check.add_argument("--format", choices=("text", "json", "csv"), default="text")
    check.add_argument(
        "--table", choices=("emissions", "determinations"), default="emissions", help="what --format csv lists"
    )
    check.add_argument(
        "--fail-on",
        choices=("triggered", "undetermined"),
        help="exit with 1 if a rule is triggered; with 'undetermined', also if one cannot be decided",
    )

    report = command(_report, "report", "write the appendix")
    report.add_argument("project", metavar="PROJECT")
    report.add_argument(
        "-o", "--output", required=True, metavar="FILE", help="its ending picks the format: .html .md .docx .xlsx .pdf"
    )
    report.add_argument("--templates", metavar="DIR", help="a folder of templates to use in place of the built-in ones")

    report.add_argument("--reference-doc", metavar="FILE", help="a .docx whose styles, page, header and footer to use")

    explain = command(_explain, "explain", "show how the figures and answers come about")
    explain.add_argument("project", metavar="PROJECT")
    explain.add_argument("--source", metavar="ID", help="this source's inputs, factors and emissions")
    explain.add_argument("--pollutant", metavar="ID", help="the working for this pollutant: an id, name or CAS number")
    explain.add_argument("--rule", metavar="ID", help="this rule's comparisons, such as wa.nsr")

    init = command(_init, "init", "write a commented project file, or a blank workbook, to start from")
    init.add_argument(
        "path", nargs="?", default="project.toml", metavar="FILE", help=".toml or .xlsx; default: project.toml"
    )
    init.add_argument("--type", action="append", default=[], metavar="TYPE", help="only this source type; may repeat")
    init.add_argument("--jurisdiction", action="append", default=[], metavar="ID", help="only this one; may repeat")

    table = command(_import, "import", "write an equipment list as a project file")
    table.add_argument("table", metavar="TABLE", help="a .csv or .xlsx file, with a source in each row")
    table.add_argument("-o", "--output", required=True, metavar="PROJECT", help="the .toml file to write")
    table.add_argument("--jurisdiction", action="append", default=[], metavar="ID", help="rules to decide; may repeat")

    schema = command(_schema, "schema", "give a JSON Schema of the project file, for editors")
    schema.add_argument("-o", "--output", metavar="FILE", help="default: standard output")

    factors = command(_factors, "factors", "look up built-in factors and thresholds, with their citations")
    factors.add_argument(
        "query", nargs="+", metavar="QUERY", help="a source type, jurisdiction, SCC, pollutant or CAS number"
    )
    factors.add_argument("--format", choices=("text", "json"), default="text")

    command(_plugins, "plugins", "list the installed source types and rules")

    new = command(_new_plugin, "new-plugin", "write a working plugin package to start from")
    new.add_argument("kind", choices=("source", "jurisdiction"))
    new.add_argument("name", metavar="NAME", help="the id of the source type or jurisdiction, such as cement_silo")
    new.add_argument("-o", "--output", metavar="DIR", help="default: airpermit-NAME")
    return parser


def _warn(result: Result) -> None:
    sys.stdout.flush()
    for line in warning_lines(result):
        print(line, file=sys.stderr)


def _status(args: argparse.Namespace, outcomes: Iterable[str]) -> int:
    return FAILED_ON if args.fail_on and {"triggered", args.fail_on} & set(outcomes) else DONE


def _check(args: argparse.Namespace) -> int:
    path, *others = args.projects
    if others or (set("*?") & set(path) and not os.path.exists(path)):
        return _check_many(args)
    result = api.check(path)
    if args.format == "json":
        print(json.dumps(result.to_dict(), indent=1))
    elif args.format == "csv":
        from airpermit.csv_output import write_csv

        write_csv(result, args.table, sys.stdout)
    else:
        print(summary(result))
    if args.format != "json":
        _warn(result)
    return _status(args, (row.outcome for row in result.answers))


def _check_many(args: argparse.Namespace) -> int:
    from airpermit.batch import check_all, expanded, summary_table

    checked = check_all(expanded(args.projects), args.format, args.table)
    outputs = [each.output for each in checked if not each.error]
    errors = [{"path": each.path, "message": each.error} for each in checked if each.error]
    if args.format == "json":
        print(json.dumps({"format": FORMAT, "projects": outputs, "errors": errors}))
    elif args.format == "csv":
        sys.stdout.writelines([*outputs[:1], *(text.partition("\n")[2] for text in outputs[1:])])
    else:
        print(summary_table(checked))
    sys.stdout.flush()
    for error in errors:
        print(error["message"], file=sys.stderr)
    return BAD_INPUT if errors else _status(args, (outcome for each in checked for outcome in each.outcomes))


def _report(args: argparse.Namespace) -> int:
    result = api.report(args.project, args.output, templates=args.templates, reference_doc=args.reference_doc)
    remark = (
        f" Read its {counted(len(warning_texts(result)), 'warning')} before you sign it." if result.warnings else ""
    )
    print(f"Wrote {args.output}.{remark}", file=sys.stderr)
    return DONE


def _explain(args: argparse.Namespace) -> int:
    print(api.explain(args.project, source=args.source, pollutant=args.pollutant, rule=args.rule))
    return DONE


def _init(args: argparse.Namespace) -> int:
    api.init(args.path, types=args.type, jurisdictions=args.jurisdiction)
    print(f"Wrote {args.path}. Edit it, then run: airpermit check {args.path}", file=sys.stderr)
    return DONE


def _import(args: argparse.Namespace) -> int:
    result = api.import_table(args.table, args.output, jurisdictions=args.jurisdiction)
    first = "" if result.rules else " Name its jurisdictions and check its date under [project]."
    count = counted(len(result.inventory.sources), "source")
    print(f"Wrote {args.output}, with {count}.{first} Then run: airpermit check {args.output}", file=sys.stderr)
    _warn(result)
    return DONE


def _schema(args: argparse.Namespace) -> int:
    from airpermit.files import write_whole

    text = json.dumps(api.schema(), indent=1)
    if not args.output:
        print(text)
    elif args.output.lower().endswith(".json"):
        write_whole(Path(args.output), text.encode())
    else:
        raise AirpermitError(f"{args.output}: a schema must end in .json. Choose another name.")
    return DONE


def _factors(args: argparse.Namespace) -> int:
    from airpermit.lookup import figures_text

    query = " ".join(args.query)
    as_json = args.format == "json"
    print(
        json.dumps({"format": FORMAT, "factors": api.factors(query)}, indent=1)
        if as_json
        else figures_text(installed(), query)
    )
    return DONE


def _plugins(_: argparse.Namespace) -> int:
    catalog = installed()
    for plugin in catalog.plugins:
        print(f"{plugin.name} {plugin.version}")
        for id in plugin.source_types:
            print(f"  source type   {id:<24}{catalog.source_types[id].title}")
        for id in plugin.jurisdictions:
            print(f"  jurisdiction  {id:<24}{catalog.jurisdictions[id].title}")
            for rule in catalog.rules_of(id):
                print(f"    rule        {rule.id:<24}{rule.title}")
    return DONE


def _new_plugin(args: argparse.Namespace) -> int:
    from airpermit.scaffold import new_plugin

    folder = new_plugin(installed(), args.kind, args.name, args.output and Path(args.output))
    print(f'Wrote {folder}. In it, run: pip install -e ".[test]", then: pytest', file=sys.stderr)
    return DONE


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command, and give its exit status."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        # Redirected output on Windows would take a code page that lacks some of our characters.
        sys.stdout.reconfigure(encoding="utf-8", errors="replace")
    args = build_parser().parse_args(argv)
    try:
        status: int = args.run(args)
        sys.stdout.flush()
    except AirpermitError as error:
        print(error, file=sys.stderr)
        return BAD_INPUT
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return DONE
    except KeyboardInterrupt:
        return 130
    return status
