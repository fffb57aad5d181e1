format: 1
name: Stairway
description: Any of four buttons turns the light on, until 5 minutes after the last release.
devices:
  - Stairway
commonFiles: []
