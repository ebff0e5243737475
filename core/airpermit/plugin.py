"""The API for plugins. A plugin imports from this module and from no other of airpermit."""

from airpermit.calculation import Calculation, Factor, SourceContext, SourceType, Step
from airpermit.cited import DataFile, DataTable, Threshold
from airpermit.determination import Determination, gravest
from airpermit.emissions import Reliance, SourceResult
from airpermit.errors import InputError
from airpermit.fields import PollutantId, proportion, quantity, setting
from airpermit.formula import Citation, Formula, Input, Named, add, constant, exp, ln, maximum, minimum
from airpermit.hookspecs import hookimpl
from airpermit.inventory import Inventory
from airpermit.model import STATIONARY, Basis, Control, Period, Release
from airpermit.pollutants import Pollutant
from airpermit.rules import Jurisdiction, Rule, RuleContext
from airpermit.table_rules import table_jurisdiction
from airpermit.total import Total
from airpermit.wording import listed

__all__ = [
    "STATIONARY",
    "Basis",
    "Calculation",
    "Citation",
    "Control",
    "DataFile",
    "DataTable",
    "Determination",
    "Factor",
    "Formula",
    "Input",
    "InputError",
    "Inventory",
    "Jurisdiction",
    "Named",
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
    "exp",
    "gravest",
    "hookimpl",
    "listed",
    "ln",
    "maximum",
    "minimum",
    "proportion",
    "quantity",
    "setting",
    "table_jurisdiction",
]
