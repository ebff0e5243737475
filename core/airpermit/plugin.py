"""The API for plugins. A plugin imports from this module and from no other of airpermit."""

from airpermit.calculation import Calculation, Factor, SourceContext, SourceType, Step
from airpermit.cited import DataFile, DataTable, Threshold
from airpermit.determination import Determination, gravest
from airpermit.emissions import Reliance, SourceResult
from airpermit.errors import InputError
from airpermit.fields import PollutantId, proportion, quantity, setting
from airpermit.formula import Citation, Formula, Input, add, constant, maximum, minimum
from airpermit.hookspecs import hookimpl
from airpermit.inventory import Inventory, Total
from airpermit.model import STATIONARY, Basis, Period, Release
from airpermit.pollutants import Pollutant
from airpermit.rules import Jurisdiction, Rule, RuleContext
from airpermit.wording import listed

__all__ = [
    "STATIONARY",
    "Basis",
    "Calculation",
    "Citation",
    "DataFile",
    "DataTable",
    "Determination",
    "Factor",
    "Formula",
    "Input",
    "InputError",
    "Inventory",
    "Jurisdiction",
    "Period",
    "Pollutant",
    "PollutantId",
    "Release",
    "Reliance",
    "Rule",
    "RuleContext",
    "SourceContext",
    "SourceResult",
    "SourceType",
    "Step",
    "Threshold",
    "Total",
    "add",
    "constant",
    "gravest",
    "hookimpl",
    "listed",
    "maximum",
    "minimum",
    "proportion",
    "quantity",
    "setting",
]
