"""The grammar file, its lexicon and its categories, for every theory."""
