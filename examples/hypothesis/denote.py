"""A binding of <denote.h>. The environment variable LIBDENOTE names the library, if it is not installed."""

import ctypes
import json
import os
from typing import Any

library = ctypes.CDLL(os.environ.get("LIBDENOTE", "libdenote.so.0"))
library.denote_request.restype = ctypes.POINTER(ctypes.c_char)  # c_char_p would lose the pointer that must be freed


def request(**fields: object) -> dict[str, Any]:
    pointer = library.denote_request(json.dumps(fields).encode())
    if not pointer:
        raise MemoryError
    reply: dict[str, Any] = json.loads(ctypes.string_at(pointer))
    library.denote_free(pointer)
    if not reply["ok"]:
        raise RuntimeError(reply["error"]["message"])
    return reply
