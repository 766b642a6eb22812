"""Writing a file whole or not at all."""

import os
import pathlib
import uuid

from ._types import Path


def save(path: Path, contents: bytes) -> None:
    # A symbolic link is followed, and not replaced.
    target = pathlib.Path(os.path.realpath(path))
    if not target.parent.is_dir() or (target.exists() and not target.is_file()):
        # A device cannot be replaced, so it is written in place. For a folder, or a path in a missing folder, this
        # raises the usual error, with the name that the caller gave.
        pathlib.Path(path).write_bytes(contents)
        return
    partial = target.with_name(f".homtrim-{uuid.uuid4().hex}")
    try:
        partial.write_bytes(contents)
        if target.exists():
            partial.chmod(target.stat().st_mode)
        partial.replace(target)
    finally:
        partial.unlink(missing_ok=True)
