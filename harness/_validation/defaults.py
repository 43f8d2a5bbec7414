"""The defaults of a validation, apart from its code so that the help can show them quickly."""

BUDGET = 5.0
CASES = 500
MAX_VERTICES = 14
