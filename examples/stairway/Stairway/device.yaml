id: stairway
description: The controller of the stairway light
controller: PCD3.M5540
buildOptions: {}
files:
  - id: program
    name: Stairway.fupla
    linked: true
  - id: tests
    name: Stairway.test.yaml
    linked: false
