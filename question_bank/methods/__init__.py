"""The numerical methods. Each is written once and records its steps."""
