"""The installed plugins, and what they register."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import attrs
import pluggy

from airpermit import hookspecs
from airpermit.calculation import SourceType
from airpermit.errors import InputError, PluginError
from airpermit.model import Source
from airpermit.pollutants import Pollutant, registry
from airpermit.rules import Jurisdiction
from airpermit.version import API_VERSION


class PluginInfo(NamedTuple):
    """An installed plugin."""

    name: str
    version: str
    source_types: tuple[str, ...]
    jurisdictions: tuple[str, ...]


@contextmanager
def blame(plugin: str, doing: str) -> Iterator[None]:
    """Turn a crash inside a plugin into an error that names it."""
    try:
        yield
    except InputError:
        raise
    except Exception as error:
        cause = error if isinstance(error, PluginError) else f"{type(error).__name__}: {error}"
        raise PluginError(f'Plugin "{plugin}" failed while {doing}: {cause}') from error


class Catalog:
    """Source types, jurisdictions, pollutants and templates. Two claims to one name are an error."""

    def __init__(self, plugins: Iterable[tuple[str, str, object]]) -> None:
        """Register each plugin, given as its name, its version and its module."""
        self.source_types: dict[str, SourceType] = {}
        self.jurisdictions: dict[str, Jurisdiction] = {}
        self.pollutants: tuple[Pollutant, ...] = ()
        self.template_folders: list[Path] = []
        self.plugins: list[PluginInfo] = []
        self._owners: dict[tuple[str, str], str] = {}
        self._manager = pluggy.PluginManager("airpermit")
        self._manager.add_hookspecs(hookspecs)
        for name, version, module in plugins:
            with blame(name, "loading"):
                self._register(name, version, module)

    def owner(self, kind: str, id: str) -> str:
        """The name of the plugin behind a "source type" or a "jurisdiction"."""
        return self._owners[kind, id]

    def inputs_of(self, id: str) -> type:
        """The inputs class of a source type."""
        with blame(self.owner("source type", id), "loading"):
            inputs = self.source_types[id].inputs
            if taken := attrs.fields_dict(inputs).keys() & attrs.fields_dict(Source).keys():
                raise PluginError(f"every source already has the field {', '.join(sorted(taken))}.")
            return inputs

    def _register(self, name: str, version: str, module: object) -> None:
        declared = getattr(module, "api_version", None)
        if declared != API_VERSION:
            raise PluginError(f"it declares api_version = {declared!r}, and this airpermit has {API_VERSION}.")
        others = list(self._manager.get_plugins())
        self._manager.register(module, name)
        self._manager.check_pending()

        def call(hook: str) -> list[Any]:
            return [item for items in self._manager.subset_hook_caller(hook, others)() for item in items]

        source_types, jurisdictions = call("airpermit_source_types"), call("airpermit_jurisdictions")
        for source_type in source_types:
            self._claim("source type", source_type.id, name)
            self.source_types[source_type.id] = source_type
        for jurisdiction in jurisdictions:
            self._claim("jurisdiction", jurisdiction.id, name)
            for rule in jurisdiction.rules:
                self._claim("rule", rule.id, name)
            self.jurisdictions[jurisdiction.id] = jurisdiction
        self._declare(call("airpermit_pollutants"))
        self.template_folders += call("airpermit_templates")
        self.plugins.append(
            PluginInfo(name, version, tuple(t.id for t in source_types), tuple(j.id for j in jurisdictions))
        )

    def _claim(self, kind: str, id: str, plugin: str) -> None:
        if (kind, id) in self._owners:
            raise PluginError(f'plugin "{self._owners[kind, id]}" has the {kind} "{id}" too. Uninstall one.')
        self._owners[kind, id] = plugin

    def _declare(self, pollutants: list[Pollutant]) -> None:
        if pollutants:
            self.pollutants += tuple(pollutants)
            try:
                registry(self.pollutants)
            except InputError as error:
                raise PluginError(error.message) from None


@cache
def installed() -> Catalog:
    """The plugins of the entry-point group `airpermit`."""
    from importlib.metadata import entry_points

    plugins = []
    versions: dict[object, str] = {}
    for point in sorted(entry_points(group="airpermit"), key=lambda point: point.name):
        if point.dist not in versions:
            versions[point.dist] = point.dist.version if point.dist else ""
        with blame(point.name, "loading"):
            plugins.append((point.name, versions[point.dist], point.load()))
    return Catalog(plugins)
