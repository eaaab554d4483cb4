"""The `switchhook` command: finds the module for a command, runs it, and turns failures into one line."""

import argparse
import ast
import importlib
import os
import pkgutil
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import NoReturn

from switchhook_devkit import commands, extra
from switchhook_devkit.errors import CommandError
from switchhook_devkit.project import MANUAL, version


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {message} (see `{self.prog} --help`)\n")


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command that `argv` names, and return its exit status."""
    words = list(sys.argv[1:] if argv is None else argv)
    try:
        return _run(words)
    except BrokenPipeError:
        # The reader, such as `head`, has closed the pipe. Python would fail again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except KeyboardInterrupt:
        return 130
    except Exception as error:
        if os.environ.get("SWITCHHOOK_TRACEBACK"):
            raise
        print("switchhook:", " ".join(_explain(error).split()), file=sys.stderr)
        return 1


def _run(words: list[str]) -> int:
    parser = _Parser(
        prog="switchhook",
        description="Create, run, call and check Switchhook bots.",
        epilog=f"The manual is in {MANUAL}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"switchhook {version()}")
    choices = parser.add_subparsers(title="commands", metavar="COMMAND")
    for name, description in _descriptions().items():
        command = choices.add_parser(
            name,
            help=description.partition("\n")[0],
            description=description.replace("docs/", f"{MANUAL}/"),
            formatter_class=argparse.RawDescriptionHelpFormatter,
        )
        if words[:1] == [name]:
            _find_project_languages()
            module = importlib.import_module(f"{commands.__name__}.{name}")
            module.configure(command)
            status: int = module.run(command.parse_args(words[1:]))
            return status
    parser.parse_args(words)
    parser.print_help()
    return 0


def _find_project_languages() -> None:
    """Also for the commands that load no bot."""
    folder = Path.cwd() / "layers/bot"
    if (folder / "switchhook_languages").is_dir() and str(folder) not in sys.path:
        sys.path.append(str(folder))


def _descriptions() -> dict[str, str]:
    """Each command's docstring, read without importing it, so that a command loads only its own imports."""
    folder = Path(commands.__file__).parent
    return {
        module.name: ast.get_docstring(ast.parse((folder / f"{module.name}.py").read_bytes())) or ""
        for module in pkgutil.iter_modules([str(folder)])
    }


def _explain(error: Exception) -> str:
    match error:
        case CommandError():
            return str(error)
        case ModuleNotFoundError(name=str(name)) if name.partition(".")[0] in extra.MODULES:
            return (
                f"{name} is not installed: this command needs switchhook's `local` extra "
                "(install it again from the same place, as switchhook[local]; in a clone: pip install -e '.[local]')"
            )
        case OSError(filename=str(filename)):
            return f"{filename}: {error.strerror}"
        case _:
            return f"{type(error).__name__}: {error} (SWITCHHOOK_TRACEBACK=1 shows where)"
