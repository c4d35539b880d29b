"""A SUMO configuration with all its input files, held in memory and free of outputs.

Each replication writes its own copy, so the user's files are never changed, and the scenario can
travel to a cluster.
"""

import gzip
import io
import re
import zlib
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from ..errors import InputError
from ..text import MAX_FILE_BYTES, read_bytes

_SYNONYMS = {
    **dict.fromkeys(("n", "net"), "net-file"),
    **dict.fromkeys(("r", "routes"), "route-files"),
    **dict.fromkeys(("a", "additional"), "additional-files"),
    **dict.fromkeys(("w", "weights"), "weight-files"),
    "b": "begin",
    "e": "end",
}
_INPUTS = ("net-file", "route-files", "additional-files", "weight-files", "load-state")
# Options that write files, wait for a client, break repeatability, or let trips vanish unseen.
_DROPPED = re.compile(
    r".*output.*|.*dump.*|(.*-)?log(-file|\..*)?|l|save-.*|summary|tripinfo|vehroutes|netstate"
    r"|statistics|device\.\w+\.file|gui-.*|g|edgedata-files|remote-port|num-clients|random"
    r"|abs-rand|s?rand|seed|threads|device\.(rerouting|routing)\.threads|human-readable-time|H"
    r"|max-depart-delay|time-to-teleport\.remove|xml-validation.*|X|verbose|v|no-step-log"
    r"|device\.tripinfo\..*|precision|language"
)
# Elements whose `file` is an input. Every other `file`, `dest` or `output` is written to.
_READS_A_FILE = {"rerouter", "variableSpeedSign", "calibrator"}
_MOST_NESTED_FILES = 20


@dataclass(frozen=True)
class Scenario:
    options: dict[str, str]  # without the network
    network: bytes
    files: dict[str, bytes]  # under the names that `options` uses

    def write(self, folder: Path) -> None:
        for name, content in self.files.items():
            (folder / name).write_bytes(content)


def parse_xml(content: bytes, name: str | Path) -> Element:
    try:
        return ElementTree.fromstring(content)
    except ElementTree.ParseError as error:
        raise InputError(f"{name}: not valid XML ({error})") from None


def read_scenario(path: Path) -> Scenario:
    given = {
        _SYNONYMS.get(element.tag, element.tag): value
        for element in parse_xml(_unpacked(path), path).iter()
        if (value := element.get("value", element.get("v", (element.text or "").strip())))
    }
    if "net-file" not in given:
        raise InputError(f"{path}: names no net-file; is it a .sumocfg file?")
    network = _unpacked(path.parent / given.pop("net-file").replace("\\", "/"))
    files, options = _Files(), {}
    for name, value in given.items():
        if _DROPPED.fullmatch(name):
            continue
        is_input = name in _INPUTS or value.endswith((".xml", ".xml.gz", ".txt", ".csv"))
        if is_input:
            listed = filter(None, re.split(r"\s*[,;]\s*", value.replace("\\", "/")))
            value = ",".join(files.add(path.parent / file) for file in listed)
        options[name] = value
    return Scenario(options, network, files.contents)


class _Files:
    def __init__(self) -> None:
        self.contents: dict[str, bytes] = {}

    def add(self, path: Path, depth: int = 0) -> str:
        """Take in a file and those that it reads. Returns its new name."""
        if depth > _MOST_NESTED_FILES:
            raise InputError(f"{path}: files include each other without end")
        content = _unpacked(path)
        if re.search(rb"\b(href|file|dest|output)\s*=|\.file[\"']", content):
            root = parse_xml(content, path)
            for element in root.iter():
                self._redirect(element, path.parent, depth)
            content = ElementTree.tostring(root)
        readable = re.sub(r"[^\w.-]", "_", path.name.removesuffix(".gz"), flags=re.ASCII)
        name = f"{len(self.contents)}-{readable}"
        self.contents[name] = content
        return name

    def _redirect(self, element: Element, folder: Path, depth: int) -> None:
        reads = (
            "href" if element.tag == "include" else ("file" if element.tag in _READS_A_FILE else "")
        )
        for key, value in element.attrib.items():
            is_parameter = key == "value" and element.get("key", "").rpartition(".")[2] == "file"
            if key == reads:
                element.set(key, self.add(folder / value.replace("\\", "/"), depth + 1))
            elif key in ("file", "output") or is_parameter:
                element.set(key, "NUL")  # SUMO's name for "write nothing"
            elif key == "dest" and element.tag == "timedEvent":
                element.set(key, "NUL")


def _unpacked(path: Path) -> bytes:
    content = read_bytes(path)
    if not content.startswith(b"\x1f\x8b"):
        return content
    try:
        content = gzip.GzipFile(fileobj=io.BytesIO(content)).read(MAX_FILE_BYTES + 1)
    except (OSError, EOFError, zlib.error) as error:
        raise InputError(f"{path}: a damaged gzip file ({error})") from None
    if len(content) > MAX_FILE_BYTES:
        raise InputError(f"{path}: unpacks to more than the limit of {MAX_FILE_BYTES >> 20} MB")
    return content
