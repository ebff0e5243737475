"""Small helpers for sentences."""

from collections.abc import Iterable


def listed(items: Iterable[str], most: int | None = None) -> str:
    """Items as "a, b and c", without repeats. Past `most`, the rest are counted."""
    words = list(dict.fromkeys(items))
    if most is not None and len(words) > most + 1:
        words = [*words[:most], f"{len(words) - most} more"]
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def first_sentence(text: str) -> str:
    """The text up to its first full stop."""
    return text.split(". ")[0].removesuffix(".") + "."


def counted(number: int, noun: str) -> str:
    """ "1 source", "2 sources"."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
