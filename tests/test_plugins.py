"""The plugin API, and the boundaries around it."""

import ast
import re
from types import ModuleType

import attrs
import pytest

import airpermit
from airpermit import plugin
from airpermit.appendix.formats import Options, renderer_for
from airpermit.catalog import Catalog
from airpermit.plugin import Calculation, DataFile, Jurisdiction, Rule, SourceType, hookimpl
from airpermit.result import run
from documents import ENDINGS, text_of
from helpers import ROOT


def imports(folder):
    for path in folder.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom):
                yield from ((node.module, alias.name) for alias in node.names)
            elif isinstance(node, ast.Import):
                yield from ((alias.name, "") for alias in node.names)


@pytest.mark.parametrize("package", sorted(ROOT.glob("plugins/*/airpermit_*")), ids=lambda path: path.name)
def test_built_in_plugins_use_the_public_api_alone(package):
    for module, name in imports(package):
        if module.startswith("airpermit") and module.split(".")[0] != package.name:
            assert module == "airpermit.plugin"
            assert name in plugin.__all__


def test_core_imports_no_plugin():
    assert {module for module, _ in imports(ROOT / "core") if module.startswith("airpermit_")} == {
        "airpermit_templates"
    }


@pytest.mark.parametrize("path", sorted(ROOT.glob("plugins/*/*/data/*.toml")), ids=lambda path: path.name)
def test_every_figure_has_a_unit_a_citation_and_a_date(path):
    data = DataFile(path)
    tables = [data[name] for name in data]
    assert tables
    assert all(table.input(key).citation.effective for table in tables for key in table)


HEAD = 'document = "d"\nedition = "e"\neffective = 2020-01-01\n'


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (HEAD + '[t.values]\nx = "1 lb"', "needs citation"),
        (HEAD + 'citation = "c"\n[t.values]\nx = 1', "with its unit"),
        (HEAD + 'citation = "c"\n[t.values]\nx = "1"', "has no unit"),
        (HEAD + 'citation = "c"\n[t.values]\nx = "1 lb"', "needs the operator"),
    ],
)
def test_uncited_data_does_not_load(tmp_path, text, message):
    (tmp_path / "data.toml").write_text(text)
    with pytest.raises(airpermit.PluginError, match=message):
        DataFile(tmp_path / "data.toml")["t"].threshold("x")


@attrs.frozen
class Nothing:
    pass


def module(calculate=lambda *_: Calculation(activity="hr", steps=()), decide=None, api_version=1):
    kind = SourceType(id="thing", title="Things", inputs=Nothing, calculate=calculate)
    rule = Rule(id="x.rule", title="", citation="", requirement="", description="", decide=decide)

    class Plugin:
        @hookimpl
        def airpermit_source_types(self):
            return [kind]

        @hookimpl
        def airpermit_jurisdictions(self):
            return [Jurisdiction(id="x", title="X", rules=(rule,))]

    Plugin.api_version = api_version
    return Plugin()


def test_a_clash_names_both_plugins():
    with pytest.raises(airpermit.PluginError, match=r'"second".*"first" has the source type "thing"'):
        Catalog([("first", "1", module()), ("second", "1", module())])


def test_another_api_version_is_refused():
    with pytest.raises(airpermit.PluginError, match=r'"old".*api_version = 0'):
        Catalog([("old", "1", module(api_version=0))])


@pytest.mark.parametrize(
    ("broken", "message"),
    [
        (module(calculate=lambda *_: 1 / 0), 'calculating source "a": ZeroDivisionError'),
        (module(decide=lambda _: []), "exactly one overall answer"),
    ],
)
def test_a_crash_names_the_plugin(write, broken, message):
    with pytest.raises(airpermit.PluginError, match=f'Plugin "mine".*{message}'):
        run(str(write({"id": "a", "type": "thing"}, rules=["x"])), Catalog([("mine", "1", broken)]))


def test_the_documented_plugin_works(tmp_path, write):
    page = (ROOT / "docs" / "plugins.md").read_text(encoding="utf-8")
    (tmp_path / "data.toml").write_text(re.search(r"```toml\n(document.*?)```", page, re.S)[1])
    documented = ModuleType("documented")
    documented.__file__ = str(tmp_path / "plugin.py")
    exec(re.search(r"```python\n(.*?)```", page, re.S)[1], vars(documented))
    source = {"id": "a", "type": "cement_silo", "fill_rate": "10 ton/hr", "limit": ["1000 hr/yr"]}
    result = run(str(write(source, rules=["example"])), Catalog([("mine", "1", documented)]))
    assert result.answer("example.permit", "PM").value == pytest.approx(0.73 * 10 * 1000 / 2000)
    assert result.answer("example.permit").outcome == "triggered"
    options = Options([], None, None)
    for path in (tmp_path / f"a.{ending}" for ending in ENDINGS):
        path.write_bytes(renderer_for(path, options)(result, options))
        assert all(words in text_of(path) for words in ("Fill rate", "AP-42 Table 11.12-2", "A dust permit"))


def test_a_plugin_adds_a_template_and_replaces_none(tmp_path, hanford):
    (tmp_path / "md" / "source_types").mkdir(parents=True)
    (tmp_path / "md" / "source_types" / "engine.j2").write_text("More on engines")
    (tmp_path / "md" / "title.j2").write_text("Taken over")
    options = Options([tmp_path], None, None)
    text = renderer_for(tmp_path / "a.md", options)(hanford, options).decode()
    assert ("More on engines" in text, "Taken over" in text) == (True, False)
