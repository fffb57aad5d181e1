format: 1
name: Three pulses
description: "A first Graftec chart: a button starts three pulses of a lamp."
devices:
  - ThreePulses
commonFiles: []
