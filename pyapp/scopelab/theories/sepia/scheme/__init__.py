"""A small Scheme. It has no assignment and no input or output, and all that it does is bounded."""
