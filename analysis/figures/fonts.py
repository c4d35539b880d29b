"""Finds fonts on this machine for names in scripts that matplotlib's own font lacks."""

import functools
import logging

from matplotlib import font_manager
from matplotlib.ft2font import FT2Font

log = logging.getLogger(__name__)


def fonts_for(text: str) -> list[str]:
    """The families that are needed besides the usual one."""
    return list(_search(_missing(text)))


def is_covered(text: str) -> bool:
    """Whether the usual font has every letter."""
    return not _missing(text)


def _missing(text: str) -> frozenset[str]:
    usual = font_manager.get_font(font_manager.findfont("DejaVu Sans"))
    letters = {letter for letter in text if letter.isprintable() and not letter.isascii()}
    return frozenset(letter for letter in letters if not usual.get_char_index(ord(letter)))


@functools.cache
def _search(missing: frozenset[str]) -> tuple[str, ...]:
    families = []
    for path in sorted(font_manager.findSystemFonts() if missing else (), key=_plainest_first):
        try:
            font = FT2Font(path)
            if found := {letter for letter in missing if font.get_char_index(ord(letter))}:
                # Its list of fonts is made once, and misses those installed since.
                font_manager.fontManager.addfont(path)
                families.append(font.family_name)
                missing -= found
        except (OSError, RuntimeError):  # such as a font of coloured pictures
            continue
        if not missing:
            break
    if missing:
        log.warning(
            "no font here has the letters %s, so PNG and PDF figures show boxes for them; "
            "install one, such as Noto Sans for that script",
            "".join(sorted(missing))[:20],
        )
    return tuple(families)


def _plainest_first(path: str) -> tuple[bool, bool, str]:
    return "Regular" not in path, "Sans" not in path, path
