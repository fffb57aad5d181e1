# The plant is that of Model.fupla. Temperatures are in tenths of a degree, and the mean
# outdoors is -5 °C. 5 January 2026 is a Monday.
tests:
  - name: A winter start warms the coil, opens the dampers, and then starts one fan at a time
    clock: 2026-01-05 05:50:00
    steps:
      - set: { Model.Visitor: 0 }
      - wait: 9min 59s
      - expect: &standstill
          { Plant.State: 0, Dampers.Open: 0, SupplyFan.Motor: 0, ExtractFan.Motor: 0 }
      - expect: { Heater.Pump: 1, Heater.ReturnTemp: { min: 195, max: 205 } }
      - wait: 10s
      - expect: { Plant.State: 1, Dampers.Open: 0, Heater.ReturnTemp: { min: 220, max: 300 } }
      - wait: 15s
      - expect: { Plant.State: 2, Dampers.Open: 1, ExtractFan.Motor: 0, Heater.ReturnTemp: { min: 300 } }
      - wait: 8s
      - expect: { Plant.State: 3, ExtractFan.Motor: 1, SupplyFan.Motor: 0 }
      - wait: 12s
      - expect: &running
          { Plant.State: 4, Dampers.Open: 1, SupplyFan.Motor: 1, ExtractFan.Motor: 1, Panel.RunLamp: 1, Panel.AlarmLamp: 0 }

  - name: A mild start needs no preheating
    clock: 2026-04-13 10:00:00
    steps:
      - set: { Model.MeanTemp: 120 }
      - wait: 1s
      - expect: { Plant.State: 2, Heater.Valve: 0, Heater.Pump: 0 }
      - wait: 20s
      - expect: *running

  - name: In the evening the fans run down before the dampers shut
    clock: 2026-01-05 18:55:00
    steps:
      - set: { Model.Visitor: 0 }
      - wait: 5min 1s
      - expect: { Plant.State: 5, Dampers.Open: 1, SupplyFan.Motor: 0, ExtractFan.Motor: 0 }
      - wait: 10s
      - expect: *standstill

  - name: On a holiday it rests, until the button asks for an hour
    clock: 2026-01-02 10:00:00
    cycle: 100ms
    steps:
      - set: { Model.Visitor: 0 }
      - wait: 1min
      - expect: *standstill
      - set: { Model.Button: 1 }
      - wait: 1s
      - set: { Model.Button: 0 }
      - wait: 59min
      - expect: *running
      - wait: 2min
      - expect: *standstill

  - name: In winter it recovers all that it can, and heats the rest
    clock: 2026-01-05 10:00:00
    steps:
      - wait: 10min
      - expect:
          Supply.Setpoint: { min: 213, max: 215 }
          Supply.Temp: { min: 211, max: 217 }
          Recovery.Damper: 1000
          Recovery.Efficiency: { min: 590, max: 610 }
          Heater.Valve: { min: 300, max: 500 }
          Cooler.Valve: 0

  - name: In summer it recovers cold, and cools the rest
    clock: 2026-07-13 14:00:00
    steps:
      - set: { Model.MeanTemp: 280 }
      - wait: 10min
      - expect:
          Supply.Setpoint: 180
          Supply.Temp: { min: 177, max: 183 }
          Recovery.Damper: 1000
          Cooler.Valve: { min: 300, max: 600 }
          Heater.Valve: 0
          Heater.Pump: 0

  - name: Frost stops the plant and opens the valve, until it is reset
    clock: 2026-01-05 06:00:00
    steps:
      - wait: 5min
      - set: { Model.BoilerOff: 1 }
      - wait: 1min
      - expect: { Plant.State: 4, Alarm.Frost: 0, Heater.Valve: 1000 }
      - wait: 3min
      - expect: { Alarm.Frost: 1, Heater.Valve: 1000, Heater.Pump: 1 }
      - expect: *standstill
      - set: { Model.BoilerOff: 0 }
      - wait: 2min
      - expect: { Alarm.Frost: 1, Heater.ReturnTemp: { min: 500 } }
      - restart: cold
      - wait: 1min
      - expect: *standstill
      - set: { Panel.Reset: 1 }
      - wait: 5min
      - expect: *running

  - name: Without hot water it lets no cold air in
    steps:
      - set: { Model.BoilerOff: 1 }
      - wait: 4min 59s
      - expect: { Plant.State: 1, Dampers.Open: 0, Heater.Valve: 1000, Alarm.Preheat: 0 }
      - wait: 2s
      - expect: { Alarm.Preheat: 1 }
      - expect: *standstill

  - name: A broken belt stops the plant after 15 s without flow, until it is reset
    steps:
      - wait: 2min
      - set: { Model.BeltBroken: 1 }
      - wait: 18s
      - expect: { SupplyFan.Flow: 0, SupplyFan.Motor: 1, Alarm.SupplyFan: 0 }
      - wait: 2s
      - expect: { Alarm.SupplyFan: 1, Alarm.ExtractFan: 0, Panel.RunLamp: 0 }
      - expect: *standstill
      - set: { Model.BeltBroken: 0 }
      - wait: 1min
      - expect: *standstill
      - set: { Panel.Reset: 1 }
      - wait: 1min
      - expect: *running

  - name: A fan that fails at the start also ends the other branch of the chart
    steps:
      - set: { Model.BeltBroken: 1 }
      - wait: 45s
      - expect: { Plant.State: 3, ExtractFan.Runs: 1, SupplyFan.Motor: 1 }
      - wait: 15s
      - expect: { Alarm.SupplyFan: 1 }
      - expect: *standstill
      - set: { Model.BeltBroken: 0, Panel.Reset: 1 }
      - wait: 1min
      - expect: *running

  - name: No fan starts against shut dampers
    steps:
      - set: { Model.Jam: 1 }
      - wait: 1min
      - expect: { Plant.State: 2, SupplyFan.Motor: 0, ExtractFan.Motor: 0 }
      - wait: 30s
      - expect: { Alarm.Dampers: 1 }
      - expect: *standstill

  - name: Smoke stops it at once, and a reset does nothing while there is smoke
    steps:
      - wait: 1min
      - set: { Model.Smoke: 1 }
      - cycles: 2
      - expect: *standstill
      - set: { Panel.Reset: 1 }
      - wait: 10s
      - expect: { Plant.State: 0, Alarm.Fire: 1, Panel.AlarmLamp: 1 }

  - name: The switch stops it at once, but the coil stays warm
    steps:
      - wait: 1min
      - set: { Panel.Off: 1 }
      - cycles: 1
      - expect: *standstill
      - wait: 10min
      - expect: { Heater.Pump: 1, Heater.ReturnTemp: { min: 195, max: 205 }, Panel.AlarmLamp: 0 }

  - name: After a power cut it starts from the beginning
    steps:
      - wait: 2min
      - restart: cold
      - cycles: 1
      - expect: { Plant.State: 1, Dampers.Open: 0, SupplyFan.Motor: 0, ExtractFan.Motor: 0 }
      - wait: 1min
      - expect: *running
