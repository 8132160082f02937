"""The questions that analysts ask of a network, a module each. Start at `queries`, on which most others build."""
