"""Write a project that you can deploy, with a small bot and its test.

The project gets its own copy of the template, the functions and the library, so `sam build` needs
nothing of Switchhook's from elsewhere.
"""

import argparse
import re
import shlex
import shutil
from pathlib import Path

from switchhook_devkit.errors import CommandError
from switchhook_devkit.project import LIBRARY, PROJECT

# The starter's files end in .in, so that no tool takes them for this package's own.
_STARTER = Path(__file__).parent.with_name("starter")
_COPIED = ("functions", "events", "layers/bot/Makefile", "layers/core/Makefile", "layers/core/requirements.txt")
_IGNORED = shutil.ignore_patterns("__pycache__", ".DS_Store")


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, metavar="DIR", help="where to write it; no file there is overwritten")


def run(arguments: argparse.Namespace) -> int:
    folder: Path = arguments.folder
    if folder.exists() and not folder.is_dir():
        raise CommandError(f"{folder} is a file, not a folder")
    sources = {name: PROJECT / name for name in (*_COPIED, "template.yaml")}
    sources |= {"layers/core/switchhook": LIBRARY, "layers/core/LICENSE": PROJECT / "LICENSE"}
    sources |= {str(path.relative_to(_STARTER).with_suffix("")): path for path in _STARTER.rglob("*.in")}
    if taken := sorted(name for name in sources if (folder / name).exists()):
        raise CommandError(f"{folder} already has {taken[0]}: choose another folder")
    for name, source in sources.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        if source.is_dir():
            shutil.copytree(source, folder / name, ignore=_IGNORED)
        else:
            shutil.copyfile(source, folder / name)
    template = folder / "template.yaml"
    template.write_bytes(re.sub(rb"(?m)^( +Default:) bank:bot$", rb"\1 mybot:bot", template.read_bytes()))
    print(f"Your bot is {folder / 'layers/bot/mybot.py'}. Next:\n\n  cd {shlex.quote(str(folder))}")
    print("  switchhook call                    # phone it")
    print("  pip install pytest && pytest       # test it")
    print("  sam build && sam deploy --guided   # deploy it")
    return 0
