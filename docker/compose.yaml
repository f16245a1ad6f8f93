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
    # Docker refuses to start if a device is missing.
    devices:
      - /dev/bus/usb
      # - /dev/usb/lp0
      # - /dev/ttyUSB0
    volumes:
      - state:/var/lib/rollcast
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    restart: unless-stopped
    # The server takes up to 12 s to leave the printers in order.
    stop_grace_period: 30s

volumes:
  state:
