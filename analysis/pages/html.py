"""What the pages share: templates in which users' text stays text, and embedded files."""

import base64
import json
import re
from pathlib import Path
from typing import Any

import jinja2


def data_url(kind: str, content: bytes) -> str:
    return f"data:{kind};base64,{base64.b64encode(content).decode()}"


def render(template: str, **values: Any) -> str:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent / "templates"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {
        "picture": lambda content: data_url("image/svg+xml", content),
        "setting": lambda value: json.dumps(value, ensure_ascii=False),
        "estimate": _estimate,
    }
    return environment.get_template(template).render(**values)


def _estimate(cell: str) -> tuple[str, str]:
    """A cell's estimate, and its interval if it has one."""
    match = re.fullmatch(r"(\S+) \((\S+ to \S+)\)", cell)
    return (match[1], match[2]) if match else (cell, "")
