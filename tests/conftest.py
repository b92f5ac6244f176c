import gc

from hypothesis import HealthCheck, settings

gc.set_threshold(100_000)  # As the command does. Each full collection searches every rulebook.

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")
