"""A NATS cluster on loopback."""

import json

from tests.support.suite import wait_for


class Cluster:
    """`config` is more of each node's configuration."""

    def __init__(self, rig, size=3, *, config="", has_jetstream=False):
        self._rig = rig
        route_ports = {f"node{number}": rig.free_port() for number in range(size)}
        self._monitors = {name: rig.free_port() for name in route_ports}
        routes = ", ".join(f'"nats://127.0.0.1:{port}"' for port in route_ports.values())
        self.ports = {}
        for name, route_port in route_ports.items():
            store = f"jetstream {{ store_dir: {json.dumps(str(rig.scratch_dir / name))} }}" if has_jetstream else ""
            self.ports[name] = rig.custom_nats(
                name,
                f'http: "127.0.0.1:{self._monitors[name]}"\nmax_payload: 8MB\n{store}\n{config}\n'
                f'cluster {{ name: test, listen: "127.0.0.1:{route_port}", routes: [{routes}] }}',
            )
        self.wait_until_whole()

    def url(self, *nodes):
        return ",".join(f"nats://127.0.0.1:{self.ports[node]}" for node in nodes or self.ports)

    def node_of(self, process):
        running = [node for node in self.ports if self._rig.children[node].is_running]
        return next(
            node for node in running for one in self._report(node, "connz")["connections"] if one["name"] == process
        )

    def wait_until_whole(self):
        def peers(node):
            return {route["remote_name"] for route in self._report(node, "routez")["routes"]}

        wait_for(lambda: all(len(peers(node)) == len(self.ports) - 1 for node in self.ports), "the cluster")

    def _report(self, node, page):
        return self._rig.http.get(f"http://127.0.0.1:{self._monitors[node]}/{page}").json()
