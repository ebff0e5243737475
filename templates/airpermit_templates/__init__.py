"""The appendix templates and styles. This package holds no code."""
