"""A packed chart, and the derivations in it, for any theory that joins adjacent spans."""
