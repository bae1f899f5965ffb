"""What can be said about a reading without knowing which theory gave it."""
