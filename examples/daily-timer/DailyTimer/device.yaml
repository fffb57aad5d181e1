id: daily-timer
description: The controller with the time switch
controller: PCD3.M5540
buildOptions: {}
files:
  - id: program
    name: DailyTimer.fupla
    linked: true
  - id: tests
    name: DailyTimer.test.yaml
    linked: false
