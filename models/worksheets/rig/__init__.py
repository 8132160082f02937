"""Human reliability analysis (HRA) for drilling rigs. Start at `inputs`, then read `assessment`."""
