"""The appendix: its content as a format-neutral document, and the renderers of that document."""
