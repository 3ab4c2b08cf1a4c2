"""Results that can be rebuilt, kept on disk by a digest of what they were made from.

An entry is written beside its place and renamed into it, so processes may share the cache. One that is damaged reads
as missing, and a cache that cannot be written only makes things slower.
"""

import hashlib
import os
import zlib
from contextlib import suppress
from functools import cache

from fst.errors import FileError
from fst.files.locations import cache_folder
from fst.files.writing import replacing

SHELF_SIZE = 512 << 20
CHECKSUM_SIZE = 4


def digest(*parts: object) -> str:
    """Parts are bytes, or values with a stable `repr`."""
    hashed = hashlib.blake2b(digest_size=20)
    for part in parts:
        data = part if isinstance(part, bytes) else repr(part).encode()
        hashed.update(b"%d:" % len(data))
        hashed.update(data)
    return hashed.hexdigest()


@cache
def code_digest(*folders: str) -> str:
    """Changes when the code in these folders does, so that no entry outlives the code that made it."""
    files = []
    for folder in folders:
        for parent, subfolders, names in os.walk(folder):
            subfolders[:] = [name for name in subfolders if name not in ("__pycache__", "native")]
            for name in names:
                with suppress(OSError):
                    status = os.stat(os.path.join(parent, name))
                    files.append((name, status.st_size, status.st_mtime_ns))
    return digest(sorted(files))


class Shelf:
    """One kind of entry. Those used longest ago go when the shelf passes `SHELF_SIZE`."""

    def __init__(self, name: str) -> None:
        self.folder = os.path.join(cache_folder(), name)

    def get(self, key: str) -> bytes | None:
        path = os.path.join(self.folder, key)
        try:
            with open(path, "rb") as file:
                checksum, data = file.read(CHECKSUM_SIZE), file.read()
        except OSError:
            return None
        with suppress(OSError):
            os.utime(path)
        return data if checksum == _checksum(key, data) else None

    def put(self, key: str, data: bytes) -> None:
        with suppress(OSError, FileError):
            os.makedirs(self.folder, exist_ok=True)
            with replacing(os.path.join(self.folder, key)) as file:
                file.write(_checksum(key, data))
                file.write(data)
            # Listing the shelf is slow, so it is done for big entries, and for one in 16 of the others.
            if len(data) > SHELF_SIZE // 256 or key.startswith("0"):
                self._make_room()

    def _make_room(self) -> None:
        with os.scandir(self.folder) as found:
            entries = sorted(
                ((entry.stat().st_mtime, entry.stat().st_size, entry.path) for entry in found), reverse=True
            )
        total = 0
        for _, size, path in entries:
            total += size
            if total > SHELF_SIZE:
                os.unlink(path)


def _checksum(key: str, data: bytes) -> bytes:
    return zlib.crc32(data, zlib.crc32(key.encode())).to_bytes(CHECKSUM_SIZE, "little")
