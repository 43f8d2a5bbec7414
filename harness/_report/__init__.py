"""From rows to tables and figures, and from those to the terminal, markup and HTML."""
