id: air-handler
description: Two fans, dampers, heat recovery, a heater and a cooler
controller: PCD3.M5540
buildOptions: {}
files:
  - id: sequence
    name: Sequence.graftec
    linked: true
  - id: control
    name: Control.fupla
    linked: true
  - id: model
    name: Model.fupla
    linked: true
  - id: recovery
    name: Recovery.src
    linked: true
  - id: tests
    name: AirHandler.test.yaml
    linked: false
  - id: commissioning
    name: Commissioning.watch
    linked: false
