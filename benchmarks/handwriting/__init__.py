"""Made-up handwriting: it trains the reader, and fills sheets for the tests and benchmark."""
