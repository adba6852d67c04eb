"""From typed mathematics to an expression tree."""
