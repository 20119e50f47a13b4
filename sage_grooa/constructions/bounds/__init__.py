"""Proofs that an array or a net does not exist."""
