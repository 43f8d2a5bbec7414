"""A deadline for tests that must not depend on the machine's speed."""

import mcs


class Countdown(mcs.Deadline):
    """Passes after so many looks at it, however slow the machine is."""

    def __init__(self, looks):
        super().__init__(1000)
        self.looks = looks

    def passed(self):
        self.looks -= 1
        return self.looks < 0
