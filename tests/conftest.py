from hypothesis import HealthCheck, settings

import sunzi

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_terminal_summary(terminalreporter):
    terminalreporter.write_line(f"kernels: {'compiled' if sunzi.COMPILED else 'pure Python'}")
