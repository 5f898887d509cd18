"""The ring Z/mZ: Modulus, ModInt and the algorithms behind their methods."""
