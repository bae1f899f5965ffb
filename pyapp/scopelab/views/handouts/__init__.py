"""Handouts. `sentences` and `exercises` say what is on one, as `blocks`; two writers set those."""
