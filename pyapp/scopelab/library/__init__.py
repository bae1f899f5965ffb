"""What a user asks of a grammar: to load it, check it, train it, compare it and link to it."""
