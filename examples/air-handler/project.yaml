format: 1
name: Air handler
description: A ventilation plant in Graftec, Fupla and IL, with a model that responds. Simulate it, and break it.
devices:
  - AirHandler
commonFiles: []
