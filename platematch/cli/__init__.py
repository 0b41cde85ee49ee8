"""Estimate the vehicles truly seen at every site of a partial number plate survey."""

import io
import logging
import os
import sys
from collections.abc import Sequence

from platematch.cli import estimate, example, simulate, sql
from platematch.cli.arguments import Parser
from platematch.version import __version__

REFUSED, INTERRUPTED, BROKEN_PIPE = 2, 130, 141


def _parser() -> Parser:
    parser = Parser(prog="platematch", description=__doc__)
    parser.add_argument("--version", action="version", version=f"platematch {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for name, module in {
        "estimate": estimate,
        "example": example,
        "simulate": simulate,
        "sql": sql,
    }.items():
        command = commands.add_parser(
            name, help=module.__doc__, description=module.__doc__, allow_abbrev=False
        )
        module.add_arguments(command)
        command.set_defaults(run=module.run)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command. Results go to standard output, and all else to standard error."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    log, progress = logging.getLogger("platematch"), logging.StreamHandler()
    log.addHandler(progress)
    log.setLevel(logging.INFO)
    try:
        words = list(sys.argv[1:] if argv is None else argv)
        arguments = _parser().parse_args(words)
        arguments.words = words
        arguments.run(arguments)
        sys.stdout.flush()
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return BROKEN_PIPE
    except (ValueError, TypeError, OSError) as error:
        print(f"platematch: {error}", file=sys.stderr)
        return REFUSED
    except MemoryError:
        print("platematch: out of memory; analyse fewer sites at once", file=sys.stderr)
        return REFUSED
    except KeyboardInterrupt:
        print("platematch: interrupted", file=sys.stderr)
        return INTERRUPTED
    finally:
        log.removeHandler(progress)
    return 0
