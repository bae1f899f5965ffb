"""What Montague's categories and rules are, by the names that he gives them."""

from scopelab.base.text import Run
from scopelab.base.tips import Glossary, Tip
from scopelab.grammar.category_tips import Notation

NOTATION = Notation(
    names={
        **{"t": "a sentence", "e": "an entity", "T": "a term, such as “John” or “every man”"},
        **{"IV": "an intransitive verb phrase", "TV": "a transitive verb", "Prep": "a preposition"},
        **{"IAV": "an adverb of verb phrases", "SAV": "an adverb of sentences"},
        **{"SV": "a verb that takes a sentence", "IVV": "a verb that takes an infinitive"},
        **{"RN": "a relational noun", "DV": "a verb with two objects", "XV": "a verb of exchange"},
    }
)
VARIABLE = Tip(
    "he₀", "A variable with its number: a later rule puts a term in its place, or binds it."
)
BASIC = Tip("B", "A basic expression: a word of this category, straight from the lexicon.")
PHRASE = Tip("[…]", "These words make a phrase in this parse, but not in every parse.", r"\[+")
_RULES = {
    "S1": "takes a word from the lexicon",
    "S2": "puts a determiner before a common noun, making a term",
    "S3": "adds a “such that” clause to a noun, and binds the variable whose number follows",
    "S4": "joins a subject and its verb phrase into a sentence",
    "S5": "joins a transitive verb and its object",
    "S6": "joins a preposition and its object",
    "S7": "joins a verb and the sentence that it takes",
    "S8": "joins a verb and the infinitive that it takes",
    "S9": "puts an adverb before a sentence",
    "S10": "puts an adverb after a verb phrase",
    "S11": "joins two sentences with “and” or “or”",
    "S12": "joins two verb phrases with “and” or “or”",
    "S13": "joins two terms with “or”",
    "S14": "quantifies a term into a sentence, in place of the variable whose number follows",
    "S15": "quantifies a term into a noun, in place of the variable whose number follows",
    "S16": "quantifies a term into a verb phrase, in place of the variable whose number follows",
    "S17": "joins a subject and its verb phrase, with negation or a tense",
}
_GLOSSARY: Glossary = (
    *[Tip(name, f"This rule {does}.", rf"\b{name}\b(?:,\d+)?") for name, does in _RULES.items()],
    Tip("X1, X2 …", "A rule that this grammar adds to Montague’s.", r"\w[\w-]*(?:,\d+)?"),
    Tip(",", "What follows names a rule that builds the phrase."),
)


def rule_names(text: str) -> Run:
    """Such as `S2, S14,0`."""
    return Run(text, tip=_GLOSSARY)
