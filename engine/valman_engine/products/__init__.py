"""The binding of product files and in-force columns to the inputs that rules name."""
