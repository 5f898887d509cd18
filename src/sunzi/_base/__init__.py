"""What every subject needs: errors, argument checks, options, display and tables."""
