"""The calculations that feed TSM's formulas with a product's figures and the rules."""
