"""The tests of the net premium reserve that judge policies together."""
