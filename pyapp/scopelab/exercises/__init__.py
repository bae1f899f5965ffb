"""Sets of exercises, the judging of answers, and hand-ins."""
