"""Python twins of the compiled kernels: the reference, the fallback and the test oracle."""
