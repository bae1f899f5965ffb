"""The `scopelab` command."""

from collections.abc import Sequence


def main(argv: Sequence[str] | None = None) -> int:
    # Importing is most of a short run, so Ctrl-C is as likely there as anywhere.
    try:
        from scopelab.cli.running import run

        return run(argv)
    except KeyboardInterrupt:
        return 130
    except RuntimeError as error:
        # Python 3.11 wraps an interrupt that arrives while a class is being made.
        if isinstance(error.__cause__, KeyboardInterrupt):
            return 130
        raise
