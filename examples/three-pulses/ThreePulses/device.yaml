id: three-pulses
description: The controller with the button and the lamp
controller: PCD3.M5540
buildOptions: {}
files:
  - id: threepulses
    name: ThreePulses.graftec
    linked: true
  - id: tests
    name: ThreePulses.test.yaml
    linked: false
