"""`scopelab handout`."""

from argparse import Namespace
from pathlib import Path

from scopelab.base.errors import UsageError
from scopelab.base.text import plain
from scopelab.cli import console
from scopelab.cli.inputs import sentences
from scopelab.cli.outputs import write_lines
from scopelab.cli.parse import check_output
from scopelab.exercises.loading import set_of
from scopelab.grammar.switches import settings
from scopelab.library.loading import LoadedGrammar, load_for_one_use
from scopelab.views.handouts import as_html, as_latex
from scopelab.views.handouts.blocks import DRAWN_IN_A_LESSON, Handout, Shortfall, Wishes
from scopelab.views.handouts.exercises import exercise_handout
from scopelab.views.handouts.sentences import Asked, lesson_handout, sentence_handout


def handout_command(arguments: Namespace) -> int:
    _check_usage(arguments)
    grammar = load_for_one_use(arguments.grammar)
    for warning in grammar.warnings:
        console.warn(warning)
    handout = _handout(grammar, arguments)
    entries = [list(entry()) for entry in handout.entries]
    is_named_html = (arguments.output or "").lower().endswith((".html", ".htm"))
    if arguments.format == "html" or (is_named_html and not arguments.format):
        from scopelab.site.assemble import WEB

        text = as_html.document(handout, entries, (WEB / "static/handout.css").read_text("utf-8"))
    else:
        text = as_latex.document(handout, entries)
        if caution := as_latex.warning_about(text):
            console.warn(f"scopelab: warning: {caution} --format html has them.")
    console.use_utf8()
    write_lines([text], arguments.output)
    shortfalls = [block for blocks in entries for block in blocks if isinstance(block, Shortfall)]
    for shortfall in shortfalls:
        console.warn(f"scopelab: the handout is not whole. {plain(shortfall.runs)}")
    return 2 if shortfalls else 0


def _check_usage(arguments: Namespace) -> None:
    if arguments.text is None and arguments.reading:
        raise UsageError("--reading chooses among the readings of a TEXT, and there is none")
    if arguments.text is not None and (arguments.topic or arguments.examples):
        raise UsageError("--topic and --examples choose a lesson, so they take no TEXT")
    if min(arguments.reading or [1]) < 1:
        raise UsageError("--reading counts from 1")
    if (arguments.drawn or 0) < 0:
        raise UsageError("--drawn must be 0 or more")
    if arguments.output and Path(arguments.output).suffix.lower() == ".pdf":
        raise UsageError("a handout is LaTeX or HTML: write a .tex file, and give that to pdflatex")
    if arguments.output:
        check_output(arguments)


def _handout(grammar: LoadedGrammar, arguments: Namespace) -> Handout:
    switches = dict(arguments.set or ())
    settings(grammar.file.switches, switches)
    views = [view for view in dict.fromkeys(arguments.view or ["derivation"]) if view != "none"]
    wishes = Wishes(not arguments.no_answers, tuple(views), arguments.drawn or None)
    if arguments.text is not None:
        texts = [text for text, _ in sentences(arguments.text) if text.strip()]
        if not texts:
            raise UsageError("there is no sentence to put on the handout")
        asked = [Asked(text, switches, arguments.reading) for text in texts]
        return sentence_handout(grammar, asked, wishes)
    if not arguments.examples and (exercises := set_of(grammar)):
        return exercise_handout(exercises, arguments.topic, wishes, keeps_secrets=False)
    if arguments.drawn is None:
        wishes = wishes._replace(drawn=DRAWN_IN_A_LESSON)
    return lesson_handout(grammar, arguments.topic, switches, wishes)
