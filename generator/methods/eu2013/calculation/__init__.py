"""From a product's figures and the rules to its efficiencies, with their working figures."""
