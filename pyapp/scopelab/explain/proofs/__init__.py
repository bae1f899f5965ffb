"""Proofs that formulas cannot be true together, and those proofs in steps that one can read."""
