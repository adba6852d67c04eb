"""Whose answers they are and which of them count, kept in the ledger."""
