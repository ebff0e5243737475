"""HTML and Markdown, through Jinja."""

import re
import traceback
from collections.abc import Iterable
from pathlib import Path

import jinja2
from markupsafe import Markup, escape

import airpermit_templates
from airpermit.appendix.build import build
from airpermit.appendix.formats import Options
from airpermit.appendix.runs import Run, math_runs, text_runs
from airpermit.errors import AirpermitError
from airpermit.result import Result

_MARKDOWN = re.compile(
    r"[\\`*\[\]|#~$]|(?<![^\W_])_|_(?![^\W_])|^[-+=](?=.)|(?<=^\d)[.)](?= )|(?<=^\d\d)[.)](?= )|:(?=//)"
)


def _html(runs: Iterable[Run]) -> Markup:
    return Markup("").join(Markup(f"<{tag}>{escape(text)}</{tag}>") if tag else text for text, tag in runs)


def _markdown(value: object) -> str:
    """Whatever a Markdown template prints, as text that stays text."""
    if isinstance(value, Markup):
        return str(value)
    text = re.sub(r"&(?=#?\w+;)", "&amp;", _MARKDOWN.sub(r"\\\g<0>", str(value)))
    return re.sub(r"^>", "&gt;", re.sub(r"<(?![ =])", "&lt;", text))


def render(result: Result, options: Options, ending: str) -> str:
    """The template `appendix.<ending>.j2`, filled in."""
    if options.templates and not options.templates.is_dir():
        raise AirpermitError(f"{options.templates}: is not a folder. Give --templates a folder of templates.")
    built_in = Path(airpermit_templates.__file__).parent
    folders = [*filter(None, [options.templates]), built_in, *options.plugin_templates]
    environment = jinja2.Environment(
        loader=jinja2.ChoiceLoader(
            [
                jinja2.FileSystemLoader(folders, encoding="utf-8-sig"),
                jinja2.PrefixLoader({"built-in": jinja2.FileSystemLoader(built_in)}),
            ]
        ),
        autoescape=ending == "html",
        finalize=_markdown if ending == "md" else None,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters["rich"] = lambda text: _html(text_runs(text))
    environment.filters["math"] = lambda text: _html(math_runs(text))
    document = build(result)
    try:
        return environment.get_template(f"appendix.{ending}.j2").render(document=document, result=result)
    except Exception as error:
        frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename.endswith(".j2")]
        place = f"{frames[-1].filename}, line {frames[-1].lineno}" if frames else "A template"
        raise AirpermitError(f"{place}: {type(error).__name__}: {error}. Correct the template.") from error
