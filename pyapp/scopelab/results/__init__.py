"""The readings of a sentence, whichever theory found them."""
