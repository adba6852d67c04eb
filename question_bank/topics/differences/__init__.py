"""Difference tables and the operators Δ, ∇, δ and E."""
