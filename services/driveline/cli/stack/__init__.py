"""NATS, Redis, the services and the gateway as child processes on loopback."""
