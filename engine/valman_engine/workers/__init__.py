"""Spreading a run's work over threads, processes or a cluster."""
