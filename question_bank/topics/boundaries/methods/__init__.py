"""Differential equations with their derivatives replaced by differences."""
