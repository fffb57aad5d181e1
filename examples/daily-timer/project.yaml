format: 1
name: Daily timer
description: Switches an output on and off at two times of day, also over midnight.
devices:
  - DailyTimer
commonFiles: []
