"""Plain integers: gcds, Diophantine equations and exact counting."""
