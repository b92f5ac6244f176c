"""Simplified methods for the modeled reserves, and their demonstrations (VM-20 2.G)."""
