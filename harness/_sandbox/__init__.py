"""Run a solver in a process that can be stopped, and leave nothing behind.

Three processes stand below the harness::

    guard        runs no solver's code; when the harness goes, however it goes, it kills the rest
      server     imports and warms up a solver once, then supervises one job at a time
        solver   a fork of the server, so it starts warm; for a command, the fork becomes a shell

This stops accidents. It is no defence against a solver that means harm.
"""
