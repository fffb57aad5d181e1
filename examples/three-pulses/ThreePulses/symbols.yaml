symbols:
  - id: start
    file: ThreePulses.graftec
    name: Start
    type: I
    value: "2"
    firstTimeValue: ""
    scope: local
    comment: Starts the pulses
  - id: lamp
    file: ThreePulses.graftec
    name: Lamp
    type: O
    value: "33"
    firstTimeValue: ""
    scope: local
    comment: Gives three pulses, each 1 s on and 1 s off
  - id: pulsesleft
    file: ThreePulses.graftec
    name: PulsesLeft
    type: C
    value: ""
    firstTimeValue: ""
    scope: local
    comment: Pulses still to come
