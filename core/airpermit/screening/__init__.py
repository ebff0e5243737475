"""Screening dispersion: the SCREEN3 method on flat terrain, with no building downwash."""
