"""The code generator: terms become machine code that works on eight rows or scenarios at once.

`code` builds and bounds every loop and memory access, and `operations` the arithmetic. `year_loops`
lays out formulas over years with them, and `month_loop` monthly ones. The code does what the array
evaluator does, in the same order, and gives NaN wherever anything is amiss. The evaluator is then
asked what is wrong.
"""
