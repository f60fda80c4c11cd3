"""SEAI's grant check for solar hot water: DEAP Appendix H, as used in 2011."""
