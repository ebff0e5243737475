"""Files as people save them."""

import codecs
import hashlib
import tomllib
from pathlib import Path
from typing import Any, NamedTuple

from airpermit.errors import Fault, InputError, ProjectError


class Parsed(NamedTuple):
    """A file's content as tables, lists and plain values."""

    path: str
    sha256: str
    raw: dict[str, Any]


def read_toml(path: str) -> Parsed:
    """A TOML file. Raises ProjectError if it cannot be read."""
    try:
        content = Path(path).read_bytes()
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise ProjectError(path, [Fault(None, "", f"cannot be read: {cause}. Check the path.")]) from None
    try:
        return Parsed(path, hashlib.sha256(content).hexdigest(), _parse(content))
    except InputError as error:
        raise ProjectError(path, [Fault(None, error.field, error.message)]) from None


def _parse(content: bytes) -> dict[str, Any]:
    utf16 = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        return tomllib.loads(content.decode("utf-16" if utf16 else "utf-8-sig"))
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise InputError(f"line {line} is not UTF-8 text. Save the file as UTF-8.") from None
    except (ValueError, RecursionError) as error:
        raise InputError(f"is not valid TOML: {error}. Text and quantities need straight double quotes.") from None
