"""Durable jobs on JetStream."""
