# A made-up hospital: five wards over two weeks. Its people and figures are invented.
version: 1
name: example-hospital

agents:
  - { id: intensive-care, kind: ward, data: intensive-care.yaml, sharesPlan: true, friends: [cardiology] }
  - { id: emergency, kind: ward, data: emergency.yaml, sharesPlan: true, friends: [surgery] }
  - { id: cardiology, kind: ward, data: cardiology.yaml, sharesPlan: true, friends: [intensive-care] }
  - { id: surgery, kind: ward, data: surgery.yaml, sharesPlan: true, friends: [emergency, geriatrics] }
  - { id: geriatrics, kind: ward, data: geriatrics.yaml, sharesPlan: true, friends: [surgery] }

# A shift in another ward costs 15; an empty post costs each ward 100.
loans: { cost: 15 }

# `at` counts minutes from the first Monday's midnight: 06:00 on day d is 1440 d + 360.
events:
  - { at: 3240, agent: intensive-care, type: absence, staff: Elif, from: 2, to: 3 } # Wednesday 06:00
  - { at: 4665, agent: emergency, type: absence, staff: Rosa, from: 3, to: 4 } # Thursday 05:45
  - { at: 10455, agent: surgery, type: absence, staff: Karin, from: 7 } # Monday 06:15
  - { at: 11880, agent: cardiology, type: absence, staff: Agnes, from: 8 } # Tuesday 06:00
  # On Wednesday at noon, Emergency learns of a street festival on Saturday.
  - { at: 13680, agent: emergency, type: demand, day: 12, shift: L, skill: registered, required: 4 }
  - { at: 14750, agent: geriatrics, type: absence, staff: Goran, from: 10, to: 11 } # Thursday 05:50
