"""Users' text, made safe to show."""


def printable(text: object) -> str:
    r"""Users' text with its control characters spelled out, so that it cannot steer a terminal.

    >>> printable("red\x1b[31m")
    'red\\x1b[31m'
    """
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in str(text))
