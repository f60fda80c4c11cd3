"""What each publication says: a folder for each, all of the same shape."""
