"""Emissions inventory, air-rule applicability and the permit appendix from one project file."""

from airpermit.api import check, explain, init, plugins, report
from airpermit.determination import Determination
from airpermit.emissions import Emission
from airpermit.errors import AirpermitError, PluginError, ProjectError
from airpermit.result import Result
from airpermit.version import __version__

__all__ = [
    "AirpermitError",
    "Determination",
    "Emission",
    "PluginError",
    "ProjectError",
    "Result",
    "__version__",
    "check",
    "explain",
    "init",
    "plugins",
    "report",
]
