tests:
  - name: It switches on at 06:00
    clock: 2026-01-05 05:59:58
    steps:
      - wait: 1s
      - expect: { Output: 0 }
      - wait: 1.5s
      - expect: { Output: 1 }

  - name: It switches off at 19:00
    clock: 2026-01-05 18:59:58
    steps:
      - wait: 1s
      - expect: { Output: 1 }
      - wait: 1.5s
      - expect: { Output: 0 }

  - name: A period may run over midnight
    clock: 2026-01-05 21:30:00
    cycle: 1s
    steps:
      - set: { OnTime: 220000, OffTime: 50000 }
      - cycles: 1
      - expect: { Output: 0 }
      - wait: 1h
      - expect: { Output: 1 }
      - wait: 3h
      - expect: { Output: 1 }
      - wait: 4h
      - expect: { Output: 0 }

  - name: Two equal times leave it off
    clock: 2026-01-05 12:00:00
    steps:
      - set: { OnTime: 80000, OffTime: 80000 }
      - cycles: 1
      - expect: { Output: 0 }
