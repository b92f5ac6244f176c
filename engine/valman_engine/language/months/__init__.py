"""Monthly formulas: those that read `policy_month` or `last_month`, however indirectly.

`lowering` turns them into a `graph` of terms. Whatever does not change within a policy year is left
to the array evaluator, and kept in a `sheet`. A `roll` takes the graph through the months, with
NumPy or with compiled code, and the language's `functions` of months are built on that.
"""
