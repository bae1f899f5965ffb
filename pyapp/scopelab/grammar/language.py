"""What a grammar says of its language, and of how that is written.

    language de          its tag, or its English name
    capitals kept        sie is not Sie
    spaces optional      学生が本を読む is five words
    glosses English      a constant such as `read`, in “liest = read”, is an English word

A grammar that says none of this is read as English is.
"""

import re
import unicodedata
from typing import NamedTuple

from scopelab.base.text import listed
from scopelab.grammar.source import Span
from scopelab.grammar.tokenizer import STOP, Sentence
from scopelab.logic.operators import constant_name

# For each statement but the first: the field that it sets, its usual value, and the other.
_CHOICES = {
    "capitals": ("keeps_capitals", "ignored", "kept"),
    "spaces": ("may_lack_spaces", "required", "optional"),
    "glosses": ("has_english_glosses", "none", "English"),
}
KEYWORDS = ("language", *_CHOICES)
_TAG = re.compile("[A-Za-z]{2,3}(?:[-_][A-Za-z0-9]{1,8}){0,6}")
_TAGS = {
    **{"arabic": "ar", "basque": "eu", "bengali": "bn", "cantonese": "yue", "chinese": "zh"},
    **{"czech": "cs", "danish": "da", "dutch": "nl", "english": "en", "finnish": "fi"},
    **{"french": "fr", "german": "de", "greek": "el", "hebrew": "he", "hindi": "hi"},
    **{"hungarian": "hu", "indonesian": "id", "italian": "it", "japanese": "ja", "korean": "ko"},
    **{"latin": "la", "mandarin": "zh", "norwegian": "no", "persian": "fa", "polish": "pl"},
    **{"portuguese": "pt", "romanian": "ro", "russian": "ru", "spanish": "es", "swahili": "sw"},
    **{"swedish": "sv", "tagalog": "tl", "thai": "th", "turkish": "tr", "ukrainian": "uk"},
    **{"urdu": "ur", "vietnamese": "vi", "welsh": "cy"},
}
_BEFORE_A_SENTENCE = re.compile('[.!?:¿¡„“"«»]')
_OTHER_PUNCTUATION = str.maketrans("（）［］「」『』《》：；．＊＃،؛؟", '()[]"""""":;.*#,;?')


class Language(NamedTuple):
    """`tag` is as in HTML's `lang`, and is empty if the grammar names no language."""

    tag: str = ""
    keeps_capitals: bool = False
    may_lack_spaces: bool = False
    has_english_glosses: bool = False

    @property
    def is_foreign(self) -> bool:
        """Whether it is known not to be English."""
        return self.tag.partition("-")[0] not in ("", "en")

    def with_statement(self, keyword: str, value: Span) -> "Language":
        if keyword == "language":
            return self._replace(tag=_tag(value))
        field, *values = _CHOICES[keyword]
        if value.text.lower() not in map(str.lower, values):
            raise value.error(
                f"expected {listed([f'“{keyword} {each}”' for each in values[::-1]])}"
            )
        setting = {field: value.text.lower() == values[1].lower()}
        return self._replace(**setting)  # type: ignore[arg-type]

    def constant(self, spelling: str) -> str:
        """What a word means if its entry does not say."""
        return constant_name(spelling if self.keeps_capitals else spelling.lower())

    def written(self, spelling: str) -> str:
        """What an entry must record of its spelling, beyond the keys that it is looked up by."""
        return spelling if self.keeps_capitals else ""

    def with_plain_punctuation(self, text: str) -> str:
        """Chinese, Japanese and Arabic have brackets and marks of their own."""
        return text.translate(_OTHER_PUNCTUATION) if self.tag or self.may_lack_spaces else text


UNNAMED = Language()


def _tag(value: Span) -> str:
    if tag := _TAGS.get(value.text.lower()):
        return tag
    if not _TAG.fullmatch(value.text):
        raise value.error(
            "expected a language’s tag, such as de, ja or pt-BR, or a name such as German"
        )
    first, *rest = re.split("[-_]", value.text)
    return "-".join([first.lower(), *rest])


def has_the_capitals(written: str, sentence: Sentence, start: int, end: int) -> bool:
    """Whether those words are typed as `written`. The first of a sentence may gain a capital."""
    typed, wanted = letters_of(sentence.phrase(start, end)), letters_of(written)
    if typed == wanted or typed.isdecimal():
        return True
    is_first = (
        start == 0
        or sentence.words[start - 1].key == STOP
        or bool(_BEFORE_A_SENTENCE.search(sentence.gap(start)))
    )
    return is_first and typed[:1].isupper() and typed[1:] == wanted[1:]


def letters_of(text: str) -> str:
    return "".join(filter(str.isalnum, unicodedata.normalize("NFC", text)))
