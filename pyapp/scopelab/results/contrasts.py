"""Labels that are given only where they tell the readings of a sentence apart."""

from collections.abc import Sequence

from scopelab.theories.contract import Contrast


def contrasting(readings: Sequence[Sequence[Contrast]]) -> list[list[str]]:
    """The labels of each reading.

    >>> contrasting([[], [Contrast(3, "lifted", "collective", "distributive")]])
    [['lifted: distributive'], ['lifted: collective']]
    >>> contrasting([[Contrast(2, "gathered", "collective", "distributive")]])
    [[]]
    """
    questions = {(each.word, each.otherwise): each for given in readings for each in given}
    labels: list[list[str]] = [[] for _ in readings]
    for question, example in sorted(questions.items()):
        unsaid = example._replace(label=example.otherwise)
        answers = [
            next((each for each in given if (each.word, each.otherwise) == question), unsaid)
            for given in readings
        ]
        if len({answer.label for answer in answers}) > 1:
            for said, answer in zip(labels, answers, strict=True):
                said += [f"{answer.phrase}: {answer.label}"] if answer.label else []
    return labels
