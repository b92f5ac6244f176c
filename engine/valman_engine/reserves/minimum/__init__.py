"""From the net premium and modeled reserves to the minimum reserve."""
