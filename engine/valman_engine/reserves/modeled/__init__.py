"""The deterministic and stochastic reserves, the exclusion tests and the minimum reserve."""
