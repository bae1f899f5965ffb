"""From the text of an argument to its verdicts, whichever theory reads the sentences."""
