tests:
  - name: The light is off at the start
    steps:
      - wait: 1s
      - expect: { Light: 0 }

  - name: The light goes off 5 minutes after the release, however long the press
    steps:
      - set: { Button0: 1 }
      - cycles: 1
      - expect: { Light: 1 }
      - wait: 6min
      - set: { Button0: 0 }
      - wait: 299.8s
      - expect: { Light: 1 }
      - wait: 0.4s
      - expect: { Light: 0 }

  - name: A press on another floor starts the time anew
    steps:
      - set: { Button1: 1 }
      - cycles: 1
      - set: { Button1: 0 }
      - wait: 4min
      - set: { Button3: 1 }
      - cycles: 1
      - set: { Button3: 0 }
      - wait: 4min
      - expect: { Light: 1 }
      - wait: 61s
      - expect: { Light: 0 }

  - name: After a power cut the light is off
    steps:
      - set: { Button2: 1 }
      - cycles: 1
      - set: { Button2: 0 }
      - restart: cold
      - cycles: 1
      - expect: { Light: 0 }
