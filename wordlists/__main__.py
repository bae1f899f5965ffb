"""Writes grammars/words/english.lexicon. Run it as `python -m wordlists`."""

import gzip
import sys
from collections import Counter, defaultdict
from itertools import product
from pathlib import Path
from string import ascii_letters

from scopelab.base.errors import ScopelabError
from scopelab.grammar import files
from scopelab.grammar.features import FeatureTable
from scopelab.grammar.inflection import Form
from scopelab.grammar.reader import keyword_of
from scopelab.grammar.source import Report, Source
from scopelab.grammar.wide_table import ARROW, BAR, Use, first_word, path_of
from scopelab.grammar.words import Words
from scopelab.site.assemble import cache_folder
from wordlists import sources
from wordlists.corrected import corrected
from wordlists.derived import Derived
from wordlists.forms import GRADED, Forms
from wordlists.lists import read_lists
from wordlists.wordnet import NOUN, VERB, WordNet

_HERE = Path(__file__).parent
_STEMS, _FRAMES, _GRADES = [
    files.BUNDLED / "words" / f"english-{name}.grammar"
    for name in ("stems", "frames", "groups-and-grades")
]


def regular_paradigms() -> dict[str, list[Form]]:
    """The endings by which the grammars will inflect the table's stems."""
    features = FeatureTable()
    features.update(num=("sg", "pl"), vform=_VERB_FORMS)
    words = Words(features, Source("", ""), Report())
    for path in (_STEMS, _GRADES):
        for statement in files.open_grammar(path).source.statements():
            keyword, rest = keyword_of(statement)
            if keyword == "form":
                words.form(rest)
    names = {
        NOUN: ("singular", "plural"),
        VERB: _VERB_FORMS,
        GRADED: ("bare", "comparative", "superlative"),
    }
    return {part: [words.forms[name] for name in names[part]] for part in names}


_VERB_FORMS = ("plain", "past", "participle", "third", "progressive")


def table_text(uses: list[Use], notices: str) -> str:
    """In the format that scopelab.grammar.wide_table reads."""
    counts = Counter(map(_heading, uses))
    names = [*ascii_letters, *map("".join, product(ascii_letters, repeat=2))]
    codes = dict(zip(sorted(counts), names, strict=False))
    rarities: dict[str, dict[str, int]] = defaultdict(dict)
    stems: dict[str, set[str]] = defaultdict(set)
    for use in sorted(uses, key=lambda use: -use.rarity):
        item = "/".join(use.spellings) + (f" = {use.constant}" if use.constant else "")
        rarities[item][codes[_heading(use)]] = use.rarity
        for form in filter(None, use.spellings[1:]):
            if first_word(form) != first_word(item):
                stems[first_word(form)].add(first_word(item))
    lines = [
        item + BAR + " ".join([f"{code}{rarity}" for code, rarity in sorted(by_code.items())])
        for item, by_code in rarities.items()
    ]
    lines += [form + BAR + ARROW + " ".join(sorted(stems[form])) for form in stems]
    parts = (
        [f"# {line}".rstrip() for line in notices.splitlines()],
        [f"= {code} {heading}" for heading, code in codes.items()],
        sorted(lines, key=lambda line: (first_word(line), line)),
    )
    return "\n\n".join(["\n".join(part) for part in parts]) + "\n"


def _heading(use: Use) -> str:
    return " ".join([use.word_class, *[f"{name}={value}" for name, value in use.features]])


def main() -> None:
    cache = cache_folder()
    forms = Forms(sources.fetch_lemminflect(cache) / "forms.csv", regular_paradigms())
    derived = Derived(WordNet(sources.fetch_wordnet(cache)), forms)
    supplement = read_lists(*sorted(_HERE.glob("*.grammar")))
    uses = corrected(derived, supplement, read_lists(_STEMS, _FRAMES), forms)
    data = table_text(uses, sources.notices(cache)).encode()
    path_of("english").write_bytes(data)
    lemmas = {use.spellings[0] for use in uses if " " not in use.word_class}
    print(f"{len(lemmas):,} lemmas; {len(gzip.compress(data)) // 1000} kB with gzip")


if __name__ == "__main__":
    try:
        main()
    except ScopelabError as error:
        sys.exit(f"wordlists: {error}")
