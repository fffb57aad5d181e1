format: 1
name: Parking
description: Counts the cars that enter and leave a car park of 8 spaces, and shows when it is full.
devices:
  - Parking
commonFiles: []
