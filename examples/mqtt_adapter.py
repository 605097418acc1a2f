#!/usr/bin/env python3
"""An MQTT broker with two clients, behind the line protocol. Learn it with

    autolearn learn --exec 'examples/mqtt_adapter.py 127.0.0.1:1883' --noisy -o broker.dot \\
        --inputs subscribe,unsubscribe,publish,retain,clear

One client subscribes to a topic, and the other publishes to it. The output is what the two receive.
Nothing tells a client that no message is coming, so the adapter waits, and then says `silence`. A
wait that is too short takes a late message for silence.
"""

import argparse
import select
import socket
import struct
import sys
import time
import uuid

# The first byte of each packet of MQTT 3.1.1 that is used here.
CONNECT, CONNACK, PUBLISH, SUBSCRIBE, SUBACK = 0x10, 0x20, 0x30, 0x82, 0x90
UNSUBSCRIBE, UNSUBACK, PINGREQ, PINGRESP = 0xA2, 0xB0, 0xC0, 0xD0
RETAINED = 0x01

NAMES = {PUBLISH: "message", PUBLISH | RETAINED: "retained", SUBACK: "suback", UNSUBACK: "unsuback"}
PACKET_ID = b"\x00\x01"
PATIENCE = 20.0  # Seconds for a packet that must come.


def string(text: str) -> bytes:
    return struct.pack("!H", len(text.encode())) + text.encode()


class Client:
    """One connection. Its packets are under 128 bytes, so their length is one byte."""

    def __init__(self, host: str, port: int) -> None:
        self.socket = socket.create_connection((host, port), PATIENCE)
        self.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        # Protocol level 4, a clean session, and no keep-alive.
        self.send(CONNECT, string("MQTT") + b"\x04\x02\x00\x00" + string(uuid.uuid4().hex[:20]))
        if self.receive() != (CONNACK, b"\x00\x00"):
            sys.exit("the broker refused the connection")

    def send(self, first_byte: int, body: bytes = b"") -> None:
        self.socket.sendall(bytes([first_byte, len(body)]) + body)

    def read(self, length: int) -> bytes:
        data = b""
        while len(data) < length:
            data += self.socket.recv(length - len(data)) or sys.exit("the broker hung up")
        return data

    def receive(self) -> tuple[int, bytes]:
        first_byte, length = self.read(2)
        return first_byte, self.read(length)

    def catch_up(self) -> list[int]:
        """The packets that come before the answer to a ping."""
        self.send(PINGREQ)
        return list(iter(lambda: self.receive()[0], PINGRESP))


class Broker:
    def __init__(self, host: str, port: int, wait: float) -> None:
        self.subscriber, self.publisher = Client(host, port), Client(host, port)
        self.wait = wait
        # A topic of its own, so that several copies can share one broker.
        self.topic = string(f"autolearn/{uuid.uuid4().hex}")

    def send(self, request: str) -> None:
        match request:
            case "subscribe":
                self.subscriber.send(SUBSCRIBE, PACKET_ID + self.topic + b"\x00")
            case "unsubscribe":
                self.subscriber.send(UNSUBSCRIBE, PACKET_ID + self.topic)
            case "publish":
                self.publisher.send(PUBLISH, self.topic + b"hello")
            case "retain":
                self.publisher.send(PUBLISH | RETAINED, self.topic + b"hello")
            case "clear":
                self.publisher.send(PUBLISH | RETAINED, self.topic)
            case _:
                sys.exit(f"unknown input {request!r}")

    def step(self, request: str) -> str:
        self.send(request)
        packets, deadline = [], time.monotonic() + self.wait
        while select.select([self.subscriber.socket], [], [], max(0, deadline - time.monotonic()))[0]:
            packets.append(self.subscriber.receive()[0])
        self.settle()
        return "+".join(NAMES.get(packet, hex(packet)) for packet in packets) or "silence"

    def settle(self) -> None:
        """Drops what came too late, which would otherwise spoil the next reply too."""
        self.publisher.catch_up()
        self.subscriber.catch_up()

    def reset(self) -> str:
        self.send("unsubscribe")
        self.send("clear")
        self.settle()
        return "ok"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("address", metavar="HOST:PORT")
    parser.add_argument("--wait", type=float, default=0.05, metavar="SECONDS", help="for replies (0.05)")
    arguments = parser.parse_args()
    host, _, port = arguments.address.rpartition(":")
    broker = Broker(host, int(port), arguments.wait)
    for request in map(str.strip, sys.stdin):
        print(broker.reset() if request == "reset" else broker.step(request), flush=True)
    broker.reset()


if __name__ == "__main__":
    main()
