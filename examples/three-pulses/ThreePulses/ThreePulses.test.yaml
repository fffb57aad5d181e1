tests:
  - name: Nothing happens without a start
    steps:
      - wait: 10s
      - expect: { O 33: 0 }

  - name: A start gives three pulses, each 1 s on and 1 s off
    steps:
      - set: { I 2: 1 }
      - cycles: 1
      - expect: { O 33: 1 }
      - set: { I 2: 0 }
      - wait: 0.85s
      - expect: { O 33: 1 }
      - wait: 0.2s
      - expect: { O 33: 0, PulsesLeft: 2 }
      - wait: 0.8s
      - expect: { O 33: 0 }
      - wait: 0.2s
      - expect: { O 33: 1 }
      - wait: 1s
      - expect: { O 33: 0, PulsesLeft: 1 }
      - wait: 1s
      - expect: { O 33: 1 }
      - wait: 1s
      - expect: { O 33: 0, PulsesLeft: 0 }
      - wait: 1.5s
      - expect: { O 33: 0, PulsesLeft: 3 }

  - name: A second press on the way adds no pulse
    steps:
      - set: { I 2: 1 }
      - wait: 0.5s
      - set: { I 2: 0 }
      - wait: 2s
      - set: { I 2: 1 }
      - wait: 0.5s
      - set: { I 2: 0 }
      - wait: 3.5s
      - expect: { O 33: 0, PulsesLeft: 3 }

  - name: A button that is held starts the next three
    steps:
      - set: { I 2: 1 }
      - wait: 5.5s
      - expect: { O 33: 0, PulsesLeft: 0 }
      - wait: 1s
      - expect: { O 33: 1, PulsesLeft: 3 }

  - name: After a power cut it waits for a new start
    steps:
      - set: { I 2: 1 }
      - wait: 0.5s
      - set: { I 2: 0 }
      - restart: cold
      - wait: 0.2s
      - expect: { O 33: 0, PulsesLeft: 3 }
