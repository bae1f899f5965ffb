"""From an entry to its variants: what the lexical rules make of it, with its features filled in."""

from collections.abc import Mapping, Sequence

from scopelab.grammar.features import Features
from scopelab.grammar.lexicon import Definition, Entry
from scopelab.theories.towers.defaults import Defaults
from scopelab.theories.towers.effects import FEATURES, RARE
from scopelab.theories.towers.entries import Template
from scopelab.theories.towers.lexical_rules import LexicalRule, is_frame, words_from
from scopelab.theories.towers.words import Variant

_MAX_REMEMBERED = 4096


class Variants:
    """For the rules and defaults that one setting of the switches has.

    The rare ones are many, so they are made only for a sentence that has no parse without them.
    """

    def __init__(
        self,
        templates: Mapping[Definition, Template],
        rules: Sequence[LexicalRule],
        defaults: Defaults,
        with_rare: bool,
        uncued: "Variants | None" = None,
    ) -> None:
        """An entry that no rule changes keeps the variants that it has in the `uncued`."""
        self._uncued = uncued
        self.defaults = defaults
        self._templates = templates
        self._all_rules = rules
        self._rules = [rule for rule in rules if with_rare or RARE not in rule.declared.conditions]
        self._with_rare = with_rare
        self._derived: dict[tuple[Definition, str], list[Template]] = {}
        self._variants: dict[tuple[Definition, str, Features], list[Variant]] = {}

    def of(self, entry: Entry) -> list[Variant]:
        key = entry.definition, entry.form, entry.features
        if key not in self._variants:
            if len(self._variants) > _MAX_REMEMBERED:
                self._variants.clear()
            if self._uncued and not is_frame(self._templates[entry.definition], self._all_rules):
                return self._variants.setdefault(key, self._uncued.of(entry))
            added = [value for name, value in entry.features if name in FEATURES]
            self._variants[key] = [
                Variant(
                    template,
                    self.defaults.category_of_a_word(template.category, entry.features),
                    template.conditions.union(added),
                )
                for template in self._templates_for(entry.definition, entry.form)
                if template.declared.admits(entry.features)
            ]
        return self._variants[key]

    def _templates_for(self, definition: Definition, form: str) -> list[Template]:
        """Its own; or, if that is a frame, those that the lexical rules give this form of it."""
        if (definition, form) not in self._derived:
            written = self._templates[definition]
            templates = [written]
            if RARE in written.conditions and not self._with_rare:
                templates = []
            elif is_frame(written, self._all_rules):
                category = self.defaults.category_of_a_frame(written.category)
                frame = Template(category, lambda: written.meaning, written.declared)
                made = words_from(frame, self._rules, form)
                templates = [word for word in made if not is_frame(word, self._all_rules)]
            self._derived[definition, form] = templates
        return self._derived[definition, form]
