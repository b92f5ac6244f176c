"""Reserves at future dates: an outer path of experience, with a valuation at each date."""
