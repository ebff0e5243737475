"""`airpermit import`: a spreadsheet as a project file."""

from datetime import date
from itertools import groupby
from pathlib import Path
from typing import Any

import tomli_w

from airpermit.catalog import Catalog
from airpermit.errors import AirpermitError
from airpermit.files import write_new
from airpermit.result import Result, run
from airpermit.sheets.assembly import read_sheets

_OWN = ("citation", "steps", "controlled")


def project_text(raw: dict[str, Any]) -> str:
    """A project as TOML, with a [[source]] table for each source."""
    head = {key: raw[key] for key in ("format", "project", "site", "pollutant") if raw.get(key)}
    parts = [tomli_w.dumps(head)]
    for source in raw["source"]:
        # As a lone table, whose header then gets its second brackets. Its own tables follow it as they should.
        parts.append(tomli_w.dumps({"source": source}).replace("[source]", "[[source]]", 1))
    return "\n".join(parts)


def require_toml(output: Path) -> None:
    """Refuse a name for a project file that has another ending."""
    if output.suffix.lower() != ".toml":
        raise AirpermitError(f"{output}: a project file must end in .toml. Choose another name.")


def _joined(source: dict[str, Any]) -> dict[str, Any]:
    """A source whose neighbouring factors share a block wherever all else is the same."""
    runs = groupby(source.get("factors", ()), key=lambda block: [block.get(key) for key in _OWN])
    blocks = [{key: value for block in run for key, value in block.items()} for _, run in runs]
    return source | {"factors": blocks} if blocks else source


def import_table(table: str, output: Path, jurisdictions: list[str], catalog: Catalog) -> Result:
    """Check the table, and write it as a project file that must not exist yet."""
    require_toml(output)
    file = read_sheets(table, catalog)
    defaults = {"name": Path(table).stem, "rules_as_of": date.today(), "jurisdictions": []}
    header = defaults | file.raw.get("project", {}) | ({"jurisdictions": jurisdictions} if jurisdictions else {})
    raw = file.raw | {"project": header}
    result = run(file._replace(raw=raw), catalog)
    spelt = zip(header["jurisdictions"], result.project.header.jurisdictions, strict=True)
    header["jurisdictions"] = [given if id in result.file.rule_files else id for given, id in spelt]
    write_new(output, project_text(raw | {"source": [*map(_joined, raw["source"])]}).encode())
    return result
