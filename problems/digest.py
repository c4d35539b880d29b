"""Short hashes that tie stored results to what produced them."""

import hashlib
import json
from typing import Any

import numpy as np


def digest(*parts: Any) -> str:
    """A short hash of plain data, bytes and arrays that is the same on every machine."""

    def plain(part: Any) -> str:
        data = part if isinstance(part, bytes) else np.asarray(part, "<f8").tobytes()
        return hashlib.sha256(data).hexdigest()

    text = json.dumps(parts, sort_keys=True, default=plain)
    return hashlib.sha256(text.encode()).hexdigest()[:16]
