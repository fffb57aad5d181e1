symbols:
  - id: button0
    file: Stairway.fupla
    name: Button0
    type: I
    value: "0"
    firstTimeValue: ""
    scope: local
    comment: On the ground floor
  - id: button1
    file: Stairway.fupla
    name: Button1
    type: I
    value: "1"
    firstTimeValue: ""
    scope: local
    comment: On the first floor
  - id: button2
    file: Stairway.fupla
    name: Button2
    type: I
    value: "2"
    firstTimeValue: ""
    scope: local
    comment: On the second floor
  - id: button3
    file: Stairway.fupla
    name: Button3
    type: I
    value: "3"
    firstTimeValue: ""
    scope: local
    comment: On the third floor
  - id: light
    file: Stairway.fupla
    name: Light
    type: O
    value: "32"
    firstTimeValue: ""
    scope: local
    comment: All lamps of the stairway
  - id: runon
    file: Stairway.fupla
    name: RunOn
    type: R
    value: ""
    firstTimeValue: "3000"
    scope: local
    comment: In tenths of a second
