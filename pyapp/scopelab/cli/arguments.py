"""The commands and their options."""

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable
from importlib import import_module

from scopelab import __version__
from scopelab.base.limits import DEFAULT_SECONDS
from scopelab.cli.grammars import check_command, grammars_command
from scopelab.cli.parse import parse_command
from scopelab.library.loading import DEFAULT_LIMIT
from scopelab.results.views import GENERAL_VIEWS

_GRAMMAR = "a bundled grammar's name, or a grammar file"


def _setting(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not equals:
        raise ArgumentTypeError(f"expected NAME=VALUE, found “{text}”")
    return name.strip(), value.strip()


def _later(module: str, name: str) -> Callable[[Namespace], int]:
    """A command whose imports would slow the start of the others."""
    return lambda arguments: int(getattr(import_module(f"{__package__}.{module}"), name)(arguments))


def _add_input(command: ArgumentParser, text: str, formats: tuple[str, ...]) -> None:
    """What `parse` and `follows` have in common."""
    add = command.add_argument
    add("grammar", metavar="GRAMMAR", help=_GRAMMAR)
    add("text", metavar="TEXT", help=f"{text}; or - to read one per line from standard input")
    add("--set", type=_setting, action="append", metavar="NAME=VALUE", help="flip a switch")
    add("--limit", type=int, default=DEFAULT_LIMIT, metavar="N", help="list N readings; 0 for all")
    add("--seconds", type=float, default=DEFAULT_SECONDS, metavar="S", help="work per input")
    output = command.add_mutually_exclusive_group().add_argument
    output("--json", action="store_true", help="write one line of JSON per input")
    output("--format", choices=formats, help="draw or export readings")
    add("--reading", type=int, metavar="N", help="draw only reading N, counting from 1")
    add("-o", "--output", metavar="FILE", help="write to FILE")


def argument_parser() -> ArgumentParser:
    parser = ArgumentParser(
        prog="scopelab",
        description="Every reading of a sentence, with its formula, scope tree and derivation.",
        epilog="Exit status: 0 parsed; 1 no reading; "
        "2 bad usage, a bad grammar, a limit or a failed write.",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"scopelab {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    parse = commands.add_parser("parse", help="list a sentence's readings", allow_abbrev=False)
    parse.set_defaults(run=parse_command)
    follows = commands.add_parser("follows", help="judge an argument", allow_abbrev=False)
    follows.set_defaults(run=_later("follows", "follows_command"), situation=None)
    _add_input(parse, "a sentence", ("text", "svg", "latex", "nltk", "tptp"))
    _add_input(follows, "premises, and then “Therefore …”", ("text", "svg", "latex", "tptp"))
    follows.add_argument(
        "--view",
        choices=("proof", "against", "support"),
        help="what to draw (default: the proof, or else the counterexample)",
    )
    add = parse.add_argument
    views = f"{', '.join(GENERAL_VIEWS)}, or a view of the grammar's theory"
    add("--view", metavar="NAME", help=f"what to draw: {views} (default: derivation)")
    add("--derivation", type=int, metavar="N", help="of a reading's derivations, draw number N")
    add("--glyphs", action="store_true", help="draw an SVG's text, so that it needs no font")
    add("--explain", action="store_true", help="paraphrase the readings, and tell them apart")
    add("--situation", metavar="FILE", help="say which readings are true in a situation")

    compare = commands.add_parser("compare", help="set five theories' readings side by side")
    compare.set_defaults(run=_later("compare", "compare_command"))
    compare.add_argument("text", metavar="TEXT", help="a sentence, or - for standard input")
    compare.add_argument("--json", action="store_true", help="write one line of JSON per input")

    check = commands.add_parser("check", help="check a grammar and run its examples")
    check.set_defaults(run=check_command)
    check.add_argument("grammar", metavar="GRAMMAR", help=_GRAMMAR)

    grade = commands.add_parser("grade", help="judge students' hand-ins", allow_abbrev=False)
    grade.set_defaults(run=_later("grade", "grade_command"))
    add = grade.add_argument
    add("set", metavar="SET", help="a grammar with exercises, or a Lambda Calculator file")
    add("handins", metavar="HANDIN", nargs="+", help="a hand-in, or a folder of them")
    add("--json", action="store_true", help="write one line of JSON per hand-in")
    add("-o", "--output", metavar="FILE.csv", help="write a table with a row per hand-in")

    train = commands.add_parser("train", help="fit a grammar's weights to a table of examples")
    train.set_defaults(run=_later("train", "train_command"))
    train.add_argument("grammar", metavar="GRAMMAR", help=_GRAMMAR)
    train.add_argument("examples", metavar="EXAMPLES", help="a CSV or TSV file")
    train.add_argument(
        "--set", type=_setting, action="append", metavar="NAME=VALUE", help="flip a switch"
    )
    train.add_argument("-o", "--output", metavar="FILE", help="write the trained grammar to FILE")

    handout = commands.add_parser("handout", help="write a handout", allow_abbrev=False)
    handout.set_defaults(run=_later("handout", "handout_command"), situation=None)
    add = handout.add_argument
    add("grammar", metavar="GRAMMAR", help=_GRAMMAR)
    texts = "a sentence or an argument, or - for one per line; without it, the whole lesson"
    add("text", metavar="[TEXT]", help=texts).required = False
    add("--set", type=_setting, action="append", metavar="NAME=VALUE", help="flip a switch")
    add("--reading", type=int, action="append", metavar="N", help="give only these readings")
    add("--topic", default="", metavar="NAME", help="take one topic, or one lesson of exercises")
    add("--examples", action="store_true", help="take the examples, though there are exercises")
    add("--no-answers", action="store_true", help="leave room to work in place of the answers")
    add(
        "--view",
        action="append",
        choices=("derivation", "categories", "scope", "drt", "none"),
        help="what to draw for a reading; may be repeated (default: derivation)",
    )
    drawn = "draw the first N readings of each sentence; 0 for all (default: 2 in a lesson)"
    add("--drawn", type=int, metavar="N", help=drawn)
    add("--format", choices=("latex", "html"), help="default: latex, unless FILE ends in .html")
    add("-o", "--output", metavar="FILE", help="write to FILE")

    link = commands.add_parser("link", help="make a link to the page")
    link.set_defaults(run=_later("sharing", "link_command"))
    add = link.add_argument
    add("grammar", metavar="GRAMMAR", help=_GRAMMAR)
    # With nargs="?", Python 3.11 would refuse a text that comes after an option.
    add("text", metavar="[TEXT]", help="a sentence; without one, exercises open").required = False
    add("--set", type=_setting, action="append", metavar="NAME=VALUE", help="flip a switch")
    add("--item", type=int, metavar="N", help="open at exercise N")
    add("--reading", type=int, metavar="N", help="open at reading N")
    add("--view", choices=("derivation", "scope", "steps", "drt"), help="open at that view")
    add("--situation", metavar="FILE", help="open with this situation")
    add("--present", action="store_true", help="open in present mode")
    add("--base", default="http://127.0.0.1:8000/", metavar="URL", help="where the page is")

    site = commands.add_parser("site", help="write the page as a static site")
    site.set_defaults(run=_later("sharing", "site_command"))
    site.add_argument("folder", metavar="FOLDER", help="where to write it")
    serve = commands.add_parser("serve", help="serve the page on this computer")
    serve.set_defaults(run=_later("sharing", "serve_command"))
    serve.add_argument(
        "--port", type=int, default=8000, choices=range(65536), metavar="N", help="if it is free"
    )
    for command in (site, serve):
        command.add_argument(
            "--grammar", action="append", metavar="FILE", help="offer this grammar too, first"
        )

    grammars = commands.add_parser("grammars", help="list the bundled grammars")
    grammars.set_defaults(run=grammars_command)
    return parser
