id: parking
description: The controller at the barrier
controller: PCD3.M5540
buildOptions: {}
files:
  - id: program
    name: Parking.src
    linked: true
  - id: tests
    name: Parking.test.yaml
    linked: false
