"""Short textbook algorithms that write down their steps."""
