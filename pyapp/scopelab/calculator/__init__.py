"""The Lambda Calculator's exercise files: their lines, their typing conventions, their formulas."""
