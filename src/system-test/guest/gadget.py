"""gadget.py PORT VENDOR:PRODUCT CLASS PROTOCOL

The USB side of a printer whose works are on the host. They talk over a virtio port, in lines of a word and hex.
The gadget says "ready" once, and "data" for each packet. The host says "room" for the next packet, "reply" with the
printer's answers, and "status" with the byte for GET_PORT_STATUS.
"""

import contextlib
import os
import queue
import struct
import subprocess
import sys
import threading
from pathlib import Path

PACKET_BYTES = 512
DEVICE_ID = b"MFG:Rollcast;MDL:Gadget 80;CMD:ESC/POS;"
SETUP_EVENT = 4
# USB printer class 1.1, section 4.2: bmRequestType and bRequest.
GET_DEVICE_ID, GET_PORT_STATUS = (0xA1, 0), (0xA1, 1)

name, ids, usb_class, protocol = sys.argv[1], sys.argv[2], int(sys.argv[3]), int(sys.argv[4])
host = open(f"/dev/virtio-ports/{name}", "r+b", buffering=0)
room = threading.Semaphore(1)
replies = queue.Queue()
port_status = b"\x18"


def make_gadget():
    """Every gadget has the same serial number, as clones do."""
    gadget = Path("/sys/kernel/config/usb_gadget", name)
    files = Path("/run", name)
    if not gadget.exists():
        for folder in gadget / "strings/0x409", gadget / "configs/c.1", gadget / f"functions/ffs.{name}", files:
            folder.mkdir(parents=True, exist_ok=True)
        subprocess.run(["mount", "-t", "functionfs", name, files], check=True)
        (gadget / f"configs/c.1/ffs.{name}").symlink_to(gadget / f"functions/ffs.{name}")
    vendor, product = ids.split(":")
    (gadget / "idVendor").write_text("0x" + vendor)
    (gadget / "idProduct").write_text("0x" + product)
    for string, text in ("manufacturer", "Rollcast"), ("product", "Gadget 80"), ("serialnumber", "0001"):
        (gadget / "strings/0x409" / string).write_text(text)
    return files


def descriptors(packet_bytes):
    interface = struct.pack("9B", 9, 4, 0, 0, 2, usb_class, 1, protocol, 0)
    return interface + b"".join(struct.pack("<4BHB", 7, 5, address, 2, packet_bytes, 0) for address in (0x01, 0x82))


def describe(ep0):
    """In FunctionFS's layout: three descriptors for full speed, three for high speed, and no strings."""
    body = struct.pack("<3I", 3, 3, 3) + descriptors(64) + descriptors(PACKET_BYTES)
    os.write(ep0, struct.pack("<2I", 3, 8 + len(body)) + body)
    os.write(ep0, struct.pack("<4I", 2, 16, 0, 0))


def tell(word, data=b""):
    line = f"{word} {data.hex()}\n".encode()
    while line:
        line = line[host.write(line) :]


def answer_requests(ep0):
    while True:
        # Using ep0 against a request's direction stalls it, which is an error here too.
        with contextlib.suppress(OSError):
            request_type, request, _, _, length, event = struct.unpack("<2B3HB3x", os.read(ep0, 12))
            if event != SETUP_EVENT:
                continue
            if (request_type, request) == GET_DEVICE_ID:
                os.write(ep0, (struct.pack(">H", 2 + len(DEVICE_ID)) + DEVICE_ID)[:length])
            elif (request_type, request) == GET_PORT_STATUS:
                os.write(ep0, port_status)
            elif request_type & 0x80:
                os.read(ep0, 0)
            else:
                os.write(ep0, b"")


def receive(bulk_out):
    """One packet at a time, so that a full printer holds the sender back."""
    while True:
        room.acquire()
        try:
            tell("data", os.read(bulk_out, PACKET_BYTES))
        except OSError:  # Unplugged. The next read waits for the plug.
            room.release()


def send(bulk_in):
    while True:
        with contextlib.suppress(OSError):
            os.write(bulk_in, replies.get())


def start(work, endpoint):
    threading.Thread(target=work, args=[endpoint], daemon=True).start()


files = make_gadget()
ep0 = os.open(files / "ep0", os.O_RDWR)
describe(ep0)
start(answer_requests, ep0)
start(receive, os.open(files / "ep1", os.O_RDWR))
start(send, os.open(files / "ep2", os.O_RDWR))
tell("ready")
for line in open(host.fileno(), closefd=False):
    word, _, data = line.strip().partition(" ")
    if word == "room":
        room.release()
    elif word == "reply":
        replies.put(bytes.fromhex(data))
    elif word == "status":
        port_status = bytes.fromhex(data)
