tests:
  - name: The car park starts empty
    steps:
      - cycles: 1
      - expect: { FreeSpaces: 8, FullLamp: 0 }

  - name: A car that waits on the loop counts once
    steps:
      - set: { CarIn: 1 }
      - wait: 20s
      - expect: { FreeSpaces: 7 }

  - name: The lamp is on from the last car in to the first car out
    steps:
      - set: { FreeSpaces: 1, CarIn: 1 }
      - cycles: 1
      - expect: { FreeSpaces: 0, FullLamp: 1 }
      - set: { CarIn: 0, CarOut: 1 }
      - cycles: 1
      - expect: { FreeSpaces: 1, FullLamp: 0 }

  - name: A car that enters a full car park does not count
    steps:
      - set: { FreeSpaces: 0, CarIn: 1 }
      - cycles: 1
      - expect: { FreeSpaces: 0, FullLamp: 1 }

  - name: A false pulse at the exit adds no ninth space
    steps:
      - set: { CarOut: 1 }
      - cycles: 1
      - expect: { FreeSpaces: 8 }
