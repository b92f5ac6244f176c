"""Measuring simplified methods against the full calculation."""
