symbols:
  - id: ontime
    file: DailyTimer.fupla
    name: OnTime
    type: R
    value: ""
    firstTimeValue: "60000"
    scope: local
    comment: In hhmmss
  - id: offtime
    file: DailyTimer.fupla
    name: OffTime
    type: R
    value: ""
    firstTimeValue: "190000"
    scope: local
    comment: In hhmmss
  - id: output
    file: DailyTimer.fupla
    name: Output
    type: O
    value: "32"
    firstTimeValue: ""
    scope: local
    comment: On from OnTime to OffTime
