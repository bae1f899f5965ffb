"""The exercises of a Lambda Calculator file, and the judging of answers in its notation."""
