symbols:
  - id: paneloff
    file: Control.fupla
    name: Panel.Off
    type: I
    value: "0"
    firstTimeValue: ""
    scope: public
    comment: The switch on the panel stops the plant
  - id: panelreset
    file: Control.fupla
    name: Panel.Reset
    type: I
    value: "1"
    firstTimeValue: ""
    scope: public
    comment: Acknowledges the alarms
  - id: panelrunlamp
    file: Control.fupla
    name: Panel.RunLamp
    type: O
    value: "36"
    firstTimeValue: ""
    scope: public
    comment: The plant is in operation
  - id: panelalarmlamp
    file: Control.fupla
    name: Panel.AlarmLamp
    type: O
    value: "37"
    firstTimeValue: ""
    scope: public
    comment: Flashes until an alarm is acknowledged
  - id: plantdemand
    file: Control.fupla
    name: Plant.Demand
    type: F
    value: ""
    firstTimeValue: ""
    scope: public
    comment: The building needs air
  - id: plantreleased
    file: Control.fupla
    name: Plant.Released
    type: F
    value: ""
    firstTimeValue: ""
    scope: public
    comment: Nothing forbids the plant to run
  - id: plantovertime
    file: Control.fupla
    name: Plant.Overtime
    type: R
    value: ""
    firstTimeValue: "36000"
    scope: local
    comment: How long the button in the room asks for air
    unit: s
    scale: 0.1
  - id: roombutton
    file: Control.fupla
    name: Room.Button
    type: F
    value: ""
    firstTimeValue: ""
    scope: public
    comment: "Field: asks for air outside the office hours"
  - id: fireok
    file: Control.fupla
    name: Fire.Ok
    type: F
    value: ""
    firstTimeValue: ""
    scope: public
    comment: "Field: the contact of the smoke detector, which opens at smoke"
  - id: outdoortemp
    file: Control.fupla
    name: Outdoor.Temp
    type: R
    value: ""
    firstTimeValue: ""
    scope: public
    comment: "Field: outdoor air"
    unit: °C
    scale: 0.1
  - id: outdooriscold
    file: Control.fupla
    name: Outdoor.IsCold
    type: F
    value: ""
    firstTimeValue: ""
    scope: public
    comment: Below 5 °C, where the heater could freeze
  - id: extracttemp
    file: Control.fupla
    name: Extract.Temp
    type: R
    value: ""
    firstTimeValue: ""
    scope: public
    comment: "Field: air from the rooms"
    unit: °C
    scale: 0.1
  - id: supplytemp
    file: Control.fupla
    name: Supply.Temp
    type: R
    value: ""
    firstTimeValue: ""
    scope: public
    comment: "Field: air to the rooms"
    unit: °C
    scale: 0.1
  - id: supplysetpoint
    file: Control.fupla
    name: Supply.Setpoint
    type: R
    value: ""
    firstTimeValue: ""
    scope: public
    comment: Follows the outdoor temperature
    unit: °C
    scale: 0.1
  - id: supplyheating
    file: Control.fupla
    name: Supply.Heating
    type: R
    value: ""
    firstTimeValue: ""
    scope: local
    comment: The heater's share of the controller
    unit: "%"
    scale: 0.1
  - id: supplyrecovery
    file: Control.fupla
    name: Supply.Recovery
    type: R
    value: ""
    firstTimeValue: ""
    scope: local
    comment: The recovery's share of the controller
    unit: "%"
    scale: 0.1
  - id: supplycooling
    file: Control.fupla
    name: Supply.Cooling
    type: R
    value: ""
    firstTimeValue: ""
    scope: local
    comment: The cooler's share of the controller
    unit: "%"
    scale: 0.1
  - id: recoverytemp
    file: Control.fupla
    name: Recovery.Temp
    type: R
    value: ""
    firstTimeValue: ""
    scope: public
    comment: "Field: air after the heat recovery"
    unit: °C
    scale: 0.1
  - id: recoverydamper
    file: Control.fupla
    name: Recovery.Damper
    type: R
    value: ""
    firstTimeValue: ""
    scope: public
    comment: The share of the air that passes the exchanger
    unit: "%"
    scale: 0.1
  - id: coolervalve
    file: Control.fupla
    name: Cooler.Valve
    type: R
    value: ""
    firstTimeValue: ""
    scope: public
    comment: To the chilled water valve
    unit: "%"
    scale: 0.1
  - id: heaterdemand
    file: Control.fupla
    name: Heater.Demand
    type: R
    value: ""
    firstTimeValue: ""
    scope: local
    comment: What the supply air asks of the valve
    unit: "%"
    scale: 0.1
  - id: heatervalve
    file: Control.fupla
    name: Heater.Valve
    type: R
    value: ""
    firstTimeValue: ""
    scope: public
    comment: To the hot water valve
    unit: "%"
    scale: 0.1
  - id: heaterreturntemp
    file: Control.fupla
    name: Heater.ReturnTemp
    type: R
    value: ""
    firstTimeValue: ""
    scope: public
    comment: "Field: water from the coil"
    unit: °C
    scale: 0.1
  - id: heaterthermostatok
    file: Control.fupla
    name: Heater.ThermostatOk
    type: F
    value: ""
    firstTimeValue: ""
    scope: public
    comment: "Field: the frost thermostat, which opens below 5 °C"
  - id: heaterpump
    file: Control.fupla
    name: Heater.Pump
    type: O
    value: "35"
    firstTimeValue: ""
    scope: public
    comment: Circulates the water in the coil
  - id: heaterpumpruns
    file: Control.fupla
    name: Heater.PumpRuns
    type: F
    value: ""
    firstTimeValue: ""
    scope: public
    comment: "Field: from the contactor"
  - id: frostneedspump
    file: Control.fupla
    name: Frost.NeedsPump
    type: F
    value: ""
    firstTimeValue: ""
    scope: local
    comment: The frost protection has opened the valve
  - id: dampersopen
    file: Control.fupla
    name: Dampers.Open
    type: O
    value: "32"
    firstTimeValue: ""
    scope: public
    comment: Outdoor and exhaust air; a spring closes them
  - id: dampersareopen
    file: Control.fupla
    name: Dampers.AreOpen
    type: F
    value: ""
    firstTimeValue: ""
    scope: public
    comment: "Field: both limit switches"
  - id: supplyfanmotor
    file: Control.fupla
    name: SupplyFan.Motor
    type: O
    value: "33"
    firstTimeValue: ""
    scope: public
    comment: To the contactor
  - id: supplyfanflow
    file: Control.fupla
    name: SupplyFan.Flow
    type: F
    value: ""
    firstTimeValue: ""
    scope: public
    comment: "Field: the pressure switch across the fan"
  - id: supplyfanruns
    file: Control.fupla
    name: SupplyFan.Runs
    type: F
    value: ""
    firstTimeValue: ""
    scope: public
    comment: It is on, and moves air
  - id: extractfanmotor
    file: Control.fupla
    name: ExtractFan.Motor
    type: O
    value: "34"
    firstTimeValue: ""
    scope: public
    comment: To the contactor
  - id: extractfanflow
    file: Control.fupla
    name: ExtractFan.Flow
    type: F
    value: ""
    firstTimeValue: ""
    scope: public
    comment: "Field: the pressure switch across the fan"
  - id: extractfanruns
    file: Control.fupla
    name: ExtractFan.Runs
    type: F
    value: ""
    firstTimeValue: ""
    scope: public
    comment: It is on, and moves air
  - id: alarmfrost
    file: Control.fupla
    name: Alarm.Frost
    type: F
    value: ""
    firstTimeValue: ""
    scope: public
    comment: The heater is near freezing. Stops the plant
  - id: alarmfire
    file: Control.fupla
    name: Alarm.Fire
    type: F
    value: ""
    firstTimeValue: ""
    scope: public
    comment: Smoke in the duct. Stops the plant
  - id: alarmpreheat
    file: Control.fupla
    name: Alarm.Preheat
    type: F
    value: ""
    firstTimeValue: ""
    scope: public
    comment: The heater does not get warm. Stops the plant
  - id: alarmdampers
    file: Control.fupla
    name: Alarm.Dampers
    type: F
    value: ""
    firstTimeValue: ""
    scope: public
    comment: They do not open. Stops the plant
  - id: alarmsupplyfan
    file: Control.fupla
    name: Alarm.SupplyFan
    type: F
    value: ""
    firstTimeValue: ""
    scope: public
    comment: No air flow. Stops the plant
  - id: alarmextractfan
    file: Control.fupla
    name: Alarm.ExtractFan
    type: F
    value: ""
    firstTimeValue: ""
    scope: public
    comment: No air flow. Stops the plant
  - id: alarmpump
    file: Control.fupla
    name: Alarm.Pump
    type: F
    value: ""
    firstTimeValue: ""
    scope: public
    comment: The heater pump does not follow
  - id: alarmsupplytemp
    file: Control.fupla
    name: Alarm.SupplyTemp
    type: F
    value: ""
    firstTimeValue: ""
    scope: public
    comment: The supply air has been out of its limits for 10 minutes
  - id: plantstate
    file: Sequence.graftec
    name: Plant.State
    type: R
    value: ""
    firstTimeValue: ""
    scope: public
    comment: 0 off, 1 preheating, 2 opening, 3 starting, 4 running, 5 stopping
  - id: wantpreheat
    file: Sequence.graftec
    name: Want.Preheat
    type: F
    value: ""
    firstTimeValue: ""
    scope: public
    comment: The sequence asks for a warm heater
  - id: wantdampers
    file: Sequence.graftec
    name: Want.Dampers
    type: F
    value: ""
    firstTimeValue: ""
    scope: public
    comment: The sequence asks for open dampers
  - id: wantsupplyfan
    file: Sequence.graftec
    name: Want.SupplyFan
    type: F
    value: ""
    firstTimeValue: ""
    scope: public
    comment: The sequence asks for the supply fan
  - id: wantextractfan
    file: Sequence.graftec
    name: Want.ExtractFan
    type: F
    value: ""
    firstTimeValue: ""
    scope: public
    comment: The sequence asks for the extract fan
  - id: wantcontrol
    file: Sequence.graftec
    name: Want.Control
    type: F
    value: ""
    firstTimeValue: ""
    scope: public
    comment: The sequence releases the temperature control
  - id: rundown
    file: Sequence.graftec
    name: RunDown
    type: T
    value: ""
    firstTimeValue: ""
    scope: local
    comment: Gives the fans time to stop
  - id: recoveryefficiency
    file: Recovery.src
    name: Recovery.Efficiency
    type: R
    value: ""
    firstTimeValue: ""
    scope: public
    comment: As last measured with the bypass shut
    unit: "%"
    scale: 0.1
  - id: modelbutton
    file: Model.fupla
    name: Model.Button
    type: I
    value: "4"
    firstTimeValue: ""
    scope: local
    comment: Press the button in the room
  - id: modelboileroff
    file: Model.fupla
    name: Model.BoilerOff
    type: I
    value: "5"
    firstTimeValue: ""
    scope: local
    comment: Take the hot water away
  - id: modelbeltbroken
    file: Model.fupla
    name: Model.BeltBroken
    type: I
    value: "6"
    firstTimeValue: ""
    scope: local
    comment: Break the belt of the supply fan
  - id: modeljam
    file: Model.fupla
    name: Model.Jam
    type: I
    value: "7"
    firstTimeValue: ""
    scope: local
    comment: Jam the dampers shut
  - id: modelsmoke
    file: Model.fupla
    name: Model.Smoke
    type: I
    value: "8"
    firstTimeValue: ""
    scope: local
    comment: Put smoke in the duct
  - id: modelvisitor
    file: Model.fupla
    name: Model.Visitor
    type: F
    value: ""
    firstTimeValue: "1"
    scope: local
    comment: Someone presses the button at a cold start
  - id: modelmeantemp
    file: Model.fupla
    name: Model.MeanTemp
    type: R
    value: ""
    firstTimeValue: "-50"
    scope: local
    comment: The mean of the day. Try 280 for summer
    unit: °C
    scale: 0.1
  - id: modelheatedtemp
    file: Model.fupla
    name: Model.HeatedTemp
    type: R
    value: ""
    firstTimeValue: ""
    scope: local
    comment: Air after the heater
    unit: °C
    scale: 0.1
