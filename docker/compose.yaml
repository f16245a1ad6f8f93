name: rollcast

services:
  rollcast:
    build:
      context: ..
      dockerfile: docker/Dockerfile
    # Discovery is by multicast, which does not cross Docker's bridge.
    network_mode: host
    environment:
      # Such as: till=socket://192.168.1.50?profile=generic-80 bar=serial:/dev/ttyUSB0
      ROLLCAST_PRINTERS: "${ROLLCAST_PRINTERS:-}"
      # Such as: keep-documents=1h
      ROLLCAST_SETTINGS: "${ROLLCAST_SETTINGS:-}"
    # Under "devices", a printer would be lost once it is switched off and on, since it comes back as a new node.
    device_cgroup_rules:
      - "c 189:* rw" # usb://
      - "c 180:* rw" # file:/dev/usb/lp0
      - "c 188:* rw" # serial:/dev/ttyUSB0
      - "c 166:* rw" # serial:/dev/ttyACM0
    volumes:
      - state:/var/lib/rollcast
      - /dev/bus/usb:/dev/bus/usb
      # For file: and serial: printers. The rules above still keep every other device out.
      # - /dev:/dev
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    restart: unless-stopped
    # The server takes up to 12 s to leave the printers in order.
    stop_grace_period: 45s

volumes:
  state:
