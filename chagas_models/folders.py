"""The one folder that the product writes to."""

import os
import tempfile
from pathlib import Path


def private_folder(name: str) -> Path:
    """A folder under the cache root that no other user can write to. Raises OSError if there is none.

    Compiled code is loaded from here, so a folder that someone else planted in /tmp is refused.
    """
    user = os.getuid() if hasattr(os, "getuid") else None
    root = Path(os.environ.get("CHAGAS_CACHE_DIR") or Path(tempfile.gettempdir()) / f"chagas-{user or 0}")
    root.mkdir(mode=0o700, parents=True, exist_ok=True)
    folder = root / name
    folder.mkdir(mode=0o700, exist_ok=True)
    if user is not None:
        own = folder.lstat()
        if root.stat().st_uid not in (user, 0) or own.st_uid != user or own.st_mode & 0o022:
            raise PermissionError(f"{folder} can be changed by another user")
    return folder
