"""Imports the bots again when one of their files is saved.

Conversations are in the table, so to a call in progress a reload is the same as a deployment.
"""

import gc
import importlib
import importlib.util
import os
import sys
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path

from switchhook_devkit.stack.bots import bots_parameter
from switchhook_devkit.stack.functions import invocation_lock

_NEVER_RELOADED = ("switchhook", "switchhook_devkit", "__main__")
_SETTLE_SECONDS = 0.1


class Reloader:
    """`bots` is the template's Bots parameter, and `roots` are the folders that the user's code is imported from."""

    def __init__(self, bots: str, roots: Sequence[Path], report: Callable[[str], None]) -> None:
        self._bots = bots
        self._roots = [str(root) for root in roots]
        self._report = report
        self._folders = {path.parent for path in self._users_modules().values()}
        self._loaded = self._file_versions()

    def poll(self) -> None:
        """Reload once the files have changed and then stayed the same, since an editor saves in several steps."""
        if (saved := self._file_versions()) == self._loaded:
            return
        time.sleep(_SETTLE_SECONDS)
        if saved != self._file_versions():
            return
        self._loaded = saved
        try:
            with invocation_lock:
                self._reload()
        except Exception as error:
            self._report(f"Not reloaded, so the last bot that loaded still answers: {' '.join(str(error).split())}")
        else:
            self._report("Reloaded the bot.")

    def _reload(self) -> None:
        from switchhook.conversations.bots import Bots

        for path in self._loaded:
            # Bytecode has timestamps in whole seconds, so it would hide a quick edit that keeps the file's length.
            with suppress(OSError):
                Path(importlib.util.cache_from_source(str(path))).unlink()
        importlib.invalidate_caches()
        previous = {name: sys.modules.pop(name) for name in self._users_modules()}
        try:
            bots_parameter(self._bots.split(","), as_deployed=False)
            bots = Bots(self._bots)
            fresh = {name: bots.load(name) for name in bots.names}
        except Exception:
            for name in self._users_modules():
                del sys.modules[name]
            sys.modules.update(previous)
            raise
        self._folders |= {path.parent for path in self._users_modules().values()}
        # Each function and plugin has a private Bots. Finding them through gc keeps a reload hook out of deployed code.
        for holder in gc.get_objects():
            if type(holder) is Bots:
                holder.loaded.update({name: fresh[name] for name in list(holder.loaded) if name in fresh})

    def _users_modules(self) -> dict[str, Path]:
        """The modules imported directly from a root. Packages in a virtual environment below it are not included."""
        found = {}
        for name, module in sys.modules.copy().items():
            package, file = name.partition(".")[0], getattr(module, "__dict__", {}).get("__file__")
            places = (f"{os.path.join(root, package)}{ending}" for root in self._roots for ending in ("/", ".py"))
            if package not in _NEVER_RELOADED and isinstance(file, str) and file.startswith(tuple(places)):
                found[name] = Path(file)
        return found

    def _file_versions(self) -> dict[Path, tuple[int, int]]:
        versions = {}
        for folder in self._folders:
            for path in folder.glob("[!.]*.py"):
                with suppress(OSError):
                    status = path.stat()
                    versions[path] = (status.st_mtime_ns, status.st_size)
        return versions
