"""Reading a project file."""

import codecs
import hashlib
import tomllib
from collections import defaultdict
from collections.abc import Mapping
from datetime import date
from functools import lru_cache
from pathlib import Path
from typing import Any

import attrs

from airpermit.catalog import Catalog
from airpermit.converter import Reader, unknown_keys
from airpermit.errors import Fault, InputError, ProjectError, suggest
from airpermit.formula import Branch, recording
from airpermit.model import Declaration, Entry, Header, Project, Site, Source
from airpermit.pollutants import Pollutant, registry
from airpermit.version import FORMAT

Faults = list[tuple[str, str]]

_UNREAD = Header(name="", rules_as_of=date.min, jurisdictions=())


def read_project(path: str, catalog: Catalog) -> tuple[Project, list[Fault]]:
    """The project and its faults.

    With faults, the project holds only the parts that could be read. It is then good for finding
    further faults, and for nothing else.
    """
    try:
        content = Path(path).read_bytes()
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise ProjectError(path, [Fault(None, "", f"cannot be read: {cause}. Check the path.")]) from None
    try:
        raw = _parse(content)
    except InputError as error:
        raise ProjectError(path, [Fault(None, error.field, error.message)]) from None

    found: Faults = [
        (e.field, e.message) for e in unknown_keys(raw, ["format", "project", "site", "source", "pollutant"])
    ]
    if "format" not in raw:
        found.append(("format", f"is missing. Start the file with: format = {FORMAT}"))
    reader = _declare(_tables(raw, "pollutant", found), catalog, found)
    header = reader.read(raw.get("project", {}), Header, "project", found) or _UNREAD
    _check_jurisdictions(raw.get("project"), catalog, found)
    branches: dict[str, list[Branch]] = defaultdict(list)
    with recording(branches["Site"]):
        site, settings = _read_site(raw.get("site", {}), reader, catalog, found)
    tables = _tables(raw, "source", found)
    if not raw.get("source"):
        found.append(("source", "is missing. Describe each piece of equipment in a [[source]] table."))

    faults = [Fault(None, *fault) for fault in found]
    entries, ids = [], set()
    for number, table in enumerate(tables, 1):
        found = []
        id = " ".join(str(table.get("id", "")).split()) or f"#{number}"
        if id.casefold() in ids:
            found.append(("id", "is used by an earlier source. Give each source its own."))
        ids.add(id.casefold())
        with recording(branches[id]):
            if entry := _read_source(table, reader, catalog, found):
                entries.append(entry)
        faults += [Fault(id, *fault) for fault in found]
    digest = hashlib.sha256(content).hexdigest()
    passed = tuple((id, branch) for id, each in branches.items() for branch in each)
    return Project(path, digest, header, site, settings, tuple(entries), reader.pollutants, passed), faults


def _parse(content: bytes) -> dict[str, Any]:
    utf16 = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        raw = tomllib.loads(content.decode("utf-16" if utf16 else "utf-8-sig"))
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise InputError(f"line {line} is not UTF-8 text. Save the project file as UTF-8.") from None
    except (ValueError, RecursionError) as error:
        raise InputError(f"is not valid TOML: {error}. Text and quantities need straight double quotes.") from None
    stated = raw.get("format", FORMAT)
    if type(stated) is int and stated > FORMAT:
        raise InputError(
            f"{stated} is newer than the {FORMAT} that this version reads. Upgrade airpermit.", field="format"
        )
    if type(stated) is not int or stated != FORMAT:
        raise InputError(f"{stated!r} is not a format. Write: format = {FORMAT}", field="format")
    return raw


def _tables(raw: Mapping[str, Any], key: str, found: Faults) -> list[dict[str, Any]]:
    tables = raw.get(key, [])
    if isinstance(tables, list) and all(isinstance(table, dict) for table in tables):
        return tables
    found.append((key, f"must be a list of tables. Start each with [[{key}]], in double brackets."))
    return []


@lru_cache(maxsize=8)
def _reader(declared: tuple[Pollutant, ...]) -> Reader:
    return Reader(registry(declared))


def _declare(tables: list[dict[str, Any]], catalog: Catalog, found: Faults) -> Reader:
    declared = catalog.pollutants
    reader = _reader(declared)
    for number, table in enumerate(tables, 1):
        place = f"pollutant[{number}]"
        if declaration := _reader(catalog.pollutants).read(table, Declaration, place, found):
            try:
                reader = _reader((*declared, declaration.pollutant))
                declared += (declaration.pollutant,)
            except InputError as error:
                found.append((place, error.message))
    return reader


def _check_jurisdictions(table: object, catalog: Catalog, found: Faults) -> None:
    named = table.get("jurisdictions") if isinstance(table, dict) else None
    ids = [" ".join(id.split()) for id in named if isinstance(id, str)] if isinstance(named, list) else []
    for index, id in enumerate(ids):
        if id not in catalog.jurisdictions:
            found.append(("project.jurisdictions", f'"{id}" is not installed. {suggest(id, catalog.jurisdictions)}'))
        elif id in ids[:index]:
            found.append(("project.jurisdictions", f'"{id}" is named twice. Keep one.'))


def _read_settings(
    table: Mapping[str, Any], classes: Mapping[str, type], place: str, reader: Reader, found: Faults
) -> dict[str, Any]:
    return {id: reader.read(table[id], cls, place + id, found) for id, cls in classes.items() if id in table}


def _read_site(table: object, reader: Reader, catalog: Catalog, found: Faults) -> tuple[Site, dict[str, Any]]:
    if not isinstance(table, dict):
        found.append(("site", "must be a table. Start it with [site], in single brackets."))
        return Site(), {}
    classes = {id: each.site_settings for id, each in catalog.jurisdictions.items() if each.site_settings}
    site = reader.read({key: table[key] for key in table if key not in classes}, Site, "site", found)
    return site or Site(), _read_settings(table, classes, "site.", reader, found)


def _read_source(table: dict[str, Any], reader: Reader, catalog: Catalog, found: Faults) -> Entry | None:
    def part(cls: type) -> Any:
        return reader.read({key: table[key] for key in attrs.fields_dict(cls) if key in table}, cls, "", found)

    source: Source | None = part(Source)
    name = table.get("type")
    if not isinstance(name, str):
        return None
    source_type = catalog.source_types.get(name.strip())
    if source_type is None:
        found.append(("type", f'"{name}" is not a source type. {suggest(name, catalog.source_types)}'))
        return None
    cls = catalog.inputs_of(source_type.id)
    inputs = part(cls)
    classes = {id: each.source_settings for id, each in catalog.jurisdictions.items() if each.source_settings}
    known = [*attrs.fields_dict(cls), *attrs.fields_dict(Source), *classes]
    found += [(error.field, error.message) for error in unknown_keys(table, known)]
    settings = _read_settings(table, classes, "", reader, found)
    return Entry(source, inputs, settings) if source and inputs is not None else None
