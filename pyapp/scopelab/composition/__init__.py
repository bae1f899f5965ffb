"""Type-driven composition of a tree, after Heim and Kratzer (1998)."""
