"""The front end. It runs on MicroPython, which has no `typing` and ignores annotations."""
