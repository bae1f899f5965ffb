"""Whether a conclusion follows from premises, given what the words take for granted."""
