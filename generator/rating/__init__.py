"""What the methods that rate products share: classes, parts, steps and the form of results."""
