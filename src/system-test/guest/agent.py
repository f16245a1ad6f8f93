"""Runs each line from the host in a shell. The answer is a line too: the exit status, then the output in hex."""

import subprocess

with open("/dev/virtio-ports/agent", "r+b", buffering=0) as host:
    for line in host:
        done = subprocess.run(line, shell=True, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        answer = f"{done.returncode} {done.stdout.hex()}\n".encode()
        while answer:
            answer = answer[host.write(answer) :]
