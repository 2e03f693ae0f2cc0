"""A slow network on loopback."""

import socket
import socketserver
import threading
import time
from contextlib import contextmanager, suppress
from queue import SimpleQueue


@contextmanager
def serving(server):
    threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
    with server:
        yield server
        server.shutdown()


class Relay(socketserver.ThreadingTCPServer):
    """Passes connections on to a port, with `round_trip` seconds added. It may be changed at any time."""

    daemon_threads, request_queue_size = True, 64

    def __init__(self, port):
        super().__init__(("127.0.0.1", 0), None)
        self.port, self.round_trip = port, 0
        self.url = f"http://127.0.0.1:{self.server_address[1]}/"

    def finish_request(self, browser, _):
        with socket.create_connection(("127.0.0.1", self.port)) as app:
            back = threading.Thread(target=self.carry, args=(app, browser), daemon=True)
            back.start()
            self.carry(browser, app)
            back.join()

    def carry(self, source, target):
        def deliver():
            with suppress(OSError):
                for due, data in iter(under_way.get, None):
                    time.sleep(max(due - time.monotonic(), 0))
                    target.sendall(data)
                target.shutdown(socket.SHUT_WR)

        under_way, sender = SimpleQueue(), threading.Thread(target=deliver, daemon=True)
        sender.start()
        with suppress(OSError):
            target.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            while data := source.recv(1 << 16):
                under_way.put((time.monotonic() + self.round_trip / 2, data))
        under_way.put(None)
        sender.join()
