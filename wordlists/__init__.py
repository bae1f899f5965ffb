"""Makes the wide lexicon's table. See docs/words.md."""
