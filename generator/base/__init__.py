"""What every stage uses: problems, rounding, vocabulary, interrupts and folders."""
