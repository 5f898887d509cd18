# cython: language_level=3, cdivision=True, boundscheck=False, wraparound=False
