"""Stands in for Docker's DNS, which answers a service's name with the address of every replica."""

import socket
import socketserver
import struct
import threading
from contextlib import contextmanager

HEADER_BYTES = 12


def answer(query, addresses_of):
    """RFC 1035, 4.1, for a query of one A record."""
    question = query[HEADER_BYTES : query.index(0, HEADER_BYTES) + 5]
    addresses = addresses_of(question[1 : 1 + question[0]].decode())
    header = query[:2] + struct.pack("!5H", 0x8180, 1, len(addresses), 0, 0)
    record = struct.pack("!3HIH", 0xC000 + HEADER_BYTES, 1, 1, 600, 4)
    return header + question + b"".join(record + socket.inet_aton(address) for address in addresses)


@contextmanager
def serving_dns(addresses_of):
    """Yields its host and port."""

    def handle(request, client, _server):
        query, listener = request
        listener.sendto(answer(query, addresses_of), client)

    with socketserver.UDPServer(("127.0.0.1", 0), handle) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield "{}:{}".format(*server.server_address)
        finally:
            server.shutdown()
