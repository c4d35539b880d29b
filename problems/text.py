"""The one place where users' files become text, and a guard for their text in spreadsheets."""

import codecs
import re
from pathlib import Path

from .errors import InputError

MAX_FILE_BYTES = 256 * 2**20

# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: Path) -> bytes:
    """A file's content, refusing one beyond the size limit before reading it."""
    try:
        if path.stat().st_size > MAX_FILE_BYTES:
            raise InputError(f"{path}: larger than the limit of {MAX_FILE_BYTES >> 20} MB")
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror})") from None


def read_text(path: Path) -> str:
    return decode(path, read_bytes(path))[0]


def decode(path: Path, data: bytes, *, any_code_page: bool = False) -> tuple[str, bool]:
    """A file's text with plain line ends, and whether it was Unicode.

    A legacy code page cannot be told from the bytes, so its letters outside ASCII may be wrong.
    """
    encoding, is_unicode = _encoding(data), True
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        if encoding != "utf-8":
            raise InputError(f"{path}: broken {encoding} text; is the file cut off?") from None
        if not any_code_page:
            line = data.count(b"\n", 0, error.start) + 1
            raise InputError(f"{path}, line {line}: not UTF-8; save the file as UTF-8") from None
        text, is_unicode = data.removeprefix(codecs.BOM_UTF8).decode("latin-1"), False
    if "\0" in text:
        raise InputError(f"{path}: we cannot read this kind of file; export it as CSV")
    text = text.replace("\ufeff", "").replace("\r\r\n", "\n").replace("\r\n", "\n")
    text = text.replace("\r", "\n").rstrip("\x1a")
    if not text.strip():
        raise InputError(f"{path}: the file is empty")
    return text, is_unicode


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows as a zero in every other byte of ASCII text.
    start = data[:400]
    if start[1::2].count(0) > len(start) / 4:
        return "utf-16-le"
    if start[::2].count(0) > len(start) / 4:
        return "utf-16-be"
    return "utf-8"


def spreadsheet(text: str) -> str:
    """A leading apostrophe keeps a spreadsheet from running the cell as a formula."""
    return f"'{text}" if re.match(r"[\t\r]|\s*[=+@-]", text) else text
