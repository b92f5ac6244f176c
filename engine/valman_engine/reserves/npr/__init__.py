"""Each policy's scope and net premium reserve."""
