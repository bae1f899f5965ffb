"""What every layer needs: errors, limits on work, text, and a scanner."""
