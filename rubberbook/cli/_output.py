"""Writing one output file without ever replacing a file of the user's.

Each file carries a checksum of itself, in a place that viewers ignore. A file is replaced only if
its checksum holds, so one that we wrote and the user then edited is safe too.
"""

import hashlib
import os
import struct
import zlib
from pathlib import Path

_COMMENTS = dict.fromkeys((".html", ".htm", ".svg"), b"<!-- %s -->\n") | {".pdf": b"%% %s\n"}
_PNG_END = 12  # bytes in the closing chunk, which must stay last


def check(path: Path, suffixes: tuple[str, ...]) -> None:
    """Refuse a path that cannot be written, before any work is done for it."""
    if path.suffix.lower() not in suffixes:
        raise ValueError(f"{path}: the name must end in {' or '.join(suffixes)}")
    if not path.parent.is_dir():
        raise ValueError(f"{path}: there is no folder {path.parent}")
    if path.is_symlink() or (path.exists() and not _is_ours(path)):
        raise ValueError(
            f"{path} exists and is not as rubberbook wrote it; choose another name or remove it"
        )


def write(path: Path, content: bytes) -> None:
    """Write a PNG, SVG, PDF or HTML file, whole or not at all."""
    check(path, (".png", *_COMMENTS))
    draft = path.with_name(f".rubberbook-{os.urandom(8).hex()}")
    try:
        draft.write_bytes(_sealed(content, path.suffix.lower()))
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def _sealed(content: bytes, suffix: str) -> bytes:
    seal = b"rubberbook sha256 " + hashlib.sha256(content).hexdigest().encode()
    if suffix != ".png":
        return content + _COMMENTS[suffix] % seal
    body = b"tEXtComment\x00" + seal
    chunk = struct.pack(">I", len(body) - 4) + body + struct.pack(">I", zlib.crc32(body))
    return content[:-_PNG_END] + chunk + content[-_PNG_END:]


def _is_ours(path: Path) -> bool:
    if not path.is_file():
        return False
    data, suffix = path.read_bytes(), path.suffix.lower()
    end = len(data) - (_PNG_END if suffix == ".png" else 0)
    start = max(end - len(_sealed(b"", suffix)), 0)
    return _sealed(data[:start] + data[end:], suffix) == data
