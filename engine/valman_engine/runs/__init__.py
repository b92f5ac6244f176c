"""A run: binds inputs to rules and kernels, and returns results with their trace."""
