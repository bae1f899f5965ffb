"""Why an input has no value: a token that no pattern matches, or categories that do not combine."""

from scopelab.base.text import Run, listed, near_spellings
from scopelab.figures.shapes import Figure, Proof, Proofs, Text
from scopelab.grammar.categories import Atom
from scopelab.grammar.lacking import unknown_word
from scopelab.grammar.problems import Problem, Suspect
from scopelab.grammar.written_categories import WrittenCategories
from scopelab.theories.sepia import engine
from scopelab.theories.sepia.drawing import phrase
from scopelab.theories.sepia.lexicon import SepiaLexicon
from scopelab.theories.sepia.signatures import show_signature
from scopelab.theories.sepia.tokens import Token

_MAX_NAMED = 6


def unknown_tokens(run: engine.Run) -> list[int]:
    """The words of the sentence at fault that no pattern matches."""
    return [
        at
        for at in range(*run.sentence)
        if at not in run.covered and run.tokens[at].text[0].isalnum()
    ]


def _unknown_words(run: engine.Run, lexicon: SepiaLexicon) -> list[Token]:
    """Where each letter is a token, unknown letters side by side are one word."""
    words: list[Token] = []
    for token in [run.tokens[at] for at in unknown_tokens(run)]:
        if lexicon.language.may_lack_spaces and words and words[-1].end == token.start:
            words[-1] = words[-1]._replace(text=words[-1].text + token.text, end=token.end)
        else:
            words.append(token)
    return words


def explain_failure(run: engine.Run, lexicon: SepiaLexicon) -> Problem:
    if missing := _unknown_words(run, lexicon)[:_MAX_NAMED]:
        near = [near_spellings(token.text.casefold(), lexicon.strings) for token in missing]
        messages = [
            unknown_word(token.text, [], words) for token, words in zip(missing, near, strict=True)
        ]
        suspects = [
            Suspect(token.start, token.end, tuple(words))
            for token, words in zip(missing, near, strict=True)
        ]
        return Problem("unknown-word", " ".join(dict.fromkeys(messages)), tuple(suspects))
    start, end = run.sentence
    whole = Suspect(run.tokens[start].start, run.tokens[end - 1].end)
    pieces = []
    while start < end:
        stop = max([reach for reach in run.chart.cells[start] if reach <= end], default=start + 1)
        signatures = [item.label.signature for item in run.chart.items(start, stop)]
        signatures.sort(key=lambda signature: not isinstance(signature, Atom))
        pieces.append(
            (phrase(run, start, stop), show_signature(signatures[0]) if signatures else "")
        )
        start = stop
    named = [
        f"“{words}” ({signature})" if signature else f"“{words}”" for words, signature in pieces
    ]
    if len(pieces) == 1:
        message = f"{named[0]} has no value on its own."
    else:
        message = f"{named[0]} does not combine with {named[1]}, or else a program refused them."
    summary = f"The largest pieces are {listed(named[: 2 * _MAX_NAMED], 'and')}."
    proofs = tuple(
        Proof((Run(words, italic=True),), (Text(WrittenCategories().runs(name)),))
        for words, name in pieces
    )
    return Problem(
        "no-parse",
        f"{message} {summary}" if len(pieces) > 2 else message,
        (whole,),
        Figure(Proofs(proofs), summary),
    )
