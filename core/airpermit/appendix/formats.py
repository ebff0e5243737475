"""The formats of the appendix. Each renderer's libraries are imported when it is used."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from airpermit.errors import AirpermitError
from airpermit.result import Result


class Options(NamedTuple):
    """How the user wants the appendix to look."""

    plugin_templates: Sequence[Path]
    templates: Path | None


Renderer = Callable[[Result, Options], bytes]


def _templated(result: Result, options: Options, ending: str) -> bytes:
    from airpermit.appendix.templating import render

    return render(result, options, ending).encode()


_RENDERERS: dict[str, Renderer] = {".html": partial(_templated, ending="html"), ".md": partial(_templated, ending="md")}


def renderer_for(path: Path) -> Renderer:
    """The renderer that a file's ending asks for."""
    if path.suffix.lower() not in _RENDERERS:
        raise AirpermitError(f"{path}: the ending picks the format. Use one of: {' '.join(_RENDERERS)}")
    return _RENDERERS[path.suffix.lower()]
