"""From a product's figures and the rules to what the formulas take and give."""
