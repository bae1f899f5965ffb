"""Typed lambda terms: building, reducing, reading, printing and comparing them."""
