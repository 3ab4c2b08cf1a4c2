"""The envelope of a model file: named arrays and a JSON description, compressed, behind a version and a checksum.

    "RESPELL\\0", version (4 bytes), size of the body (8), size unpacked (8), SHA-256 of the body (32), body

The body unpacks to the size of the JSON text (8), that text, and the arrays end to end. Numbers are little-endian.
"""

import hashlib
import json
import math
import struct
import zlib
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fst.errors import FileError

MAGIC = b"RESPELL\0"
VERSION = 1
_HEADER = struct.Struct("<8sIQQ32s")
_TYPES = ("<f2", "<f4", "<f8", "<i4", "<u4", "<u8")

Arrays = dict[str, NDArray[Any]]


def pack(description: Mapping[str, Any], arrays: Arrays) -> bytes:
    arrays = {name: np.ascontiguousarray(array, array.dtype.newbyteorder("<")) for name, array in arrays.items()}
    listing = [[name, array.dtype.str, array.shape] for name, array in arrays.items()]
    text = json.dumps({"model": description, "arrays": listing}, separators=(",", ":")).encode()
    content = b"".join([len(text).to_bytes(8, "little"), text, *(array.tobytes() for array in arrays.values())])
    body = zlib.compress(content, 1)
    return _HEADER.pack(MAGIC, VERSION, len(body), len(content), hashlib.sha256(body).digest()) + body


def unpack(data: bytes, name: str) -> tuple[dict[str, Any], Arrays]:
    """Raises FileError for a bad envelope, and the usual built-in errors for nonsense inside a good one."""
    if not data or not MAGIC.startswith(data[: len(MAGIC)]):
        raise FileError(f"{name}: error: not a spelling model; `respell train` makes one")
    if len(data) < _HEADER.size:
        raise FileError(f"{name}: error: the model is cut short, at {len(data)} bytes")
    _, version, size, unpacked_size, checksum = _HEADER.unpack_from(data)
    if version != VERSION:
        raise FileError(f"{name}: error: the model has format {version}, but this inrkit reads {VERSION}; upgrade it")
    body = memoryview(data)[_HEADER.size :]
    if len(body) < size:
        raise FileError(f"{name}: error: the model is cut short, at {len(data)} of {_HEADER.size + size} bytes")
    if len(body) > size or hashlib.sha256(body).digest() != checksum:
        raise FileError(f"{name}: error: the model is damaged: its checksum does not match")
    content = zlib.decompressobj().decompress(body, unpacked_size + 1)
    if len(content) != unpacked_size:
        raise ValueError("it does not unpack to the size stated")
    offset = 8 + int.from_bytes(content[:8], "little")
    contents = json.loads(content[8:offset])
    arrays = {}
    for array_name, kind, shape in contents["arrays"]:
        if kind not in _TYPES or min(shape) < 0:
            raise ValueError("an array is of an unknown kind")
        array = np.frombuffer(content, kind, math.prod(shape), offset).reshape(shape).copy()
        if array.dtype.kind == "f" and not (np.abs(array.astype(np.float64)) < 1e15).all():
            raise ValueError("a number is out of range")
        arrays[array_name] = array
        offset += array.nbytes
    return contents["model"], arrays
