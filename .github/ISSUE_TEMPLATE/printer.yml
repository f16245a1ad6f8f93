name: A printer
description: Tell us how a real printer works with Rollcast, well or badly.
title: "Printer: "
body:
  - type: markdown
    attributes:
      value: First go through "Trying a new printer" in docs/problems.md. It takes five minutes.
  - type: input
    id: model
    attributes:
      label: Make and model
      description: As on its label, or on the page that it prints if you hold the feed button while you switch it on.
    validations:
      required: true
  - type: dropdown
    id: link
    attributes:
      label: How it is connected
      options: [USB, Network cable, Wi-Fi, Serial, Bluetooth, An installed queue]
    validations:
      required: true
  - type: textarea
    id: result
    attributes:
      label: What happened
      description: Name each step that went wrong. Add photos of the self-test page and of any bad paper.
    validations:
      required: true
  - type: textarea
    id: report
    attributes:
      label: The report
      description: Attach the file from "rollcast report". It holds no secret, and nothing that was printed.
    validations:
      required: true
