"""The project file that `airpermit init` writes."""

import json
from datetime import date

from airpermit.catalog import Catalog
from airpermit.errors import AirpermitError, suggest
from airpermit.version import FORMAT

_HEAD = """\
# An airpermit project. The figures are examples: put in your own, and delete the sources you do not have.
# Every quantity is text with its unit. Try: airpermit check THIS_FILE
format = {format}

[project]
name = "My project"
rules_as_of = {today}   # the day whose rules apply
jurisdictions = {jurisdictions}   # keep those that govern the site

[site]
# listed_category = false   # true in a category that federal major-source rules list, such as a lime plant
# wet_days = 90             # days a year with at least 0.01 in of precipitation
# other_ghg = "0 tonne/yr"  # CO2e from the rest of the facility
"""


def starter(catalog: Catalog, types: list[str], jurisdictions: list[str]) -> str:
    """A project that runs as it stands, with a source of each type named, or of every type."""
    offered = {id: each.starter for id, each in catalog.source_types.items() if each.starter}
    for id in types:
        if id not in offered:
            raise AirpermitError(f'"{id}" is not a source type with a starter. {suggest(id, offered)}')
    for id in (id for id in jurisdictions if id not in catalog.jurisdictions):
        raise AirpermitError(f'"{id}" is not an installed jurisdiction. {suggest(id, catalog.jurisdictions)}')
    named = json.dumps(list(dict.fromkeys(jurisdictions or catalog.jurisdictions)))
    head = _HEAD.format(format=FORMAT, today=date.today(), jurisdictions=named)
    return "\n".join([head, *(offered[id] for id in dict.fromkeys(types or offered))])
