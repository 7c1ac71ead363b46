# Three made-up sites of a pump maker. Minute 0 is midnight before a Monday; a day has 1440 minutes.
# Northgate has more orders than it can finish on time, Riverside has slack, and only Hillfield has a furnace.
version: 1
name: Three pump factories
agents:
  - { id: northgate, kind: scheduler, data: northgate.yaml, sharesPlan: true }
  - { id: riverside, kind: scheduler, data: riverside.yaml, sharesPlan: true }
  - { id: hillfield, kind: scheduler, data: hillfield.yaml, sharesPlan: true }

# An order made at another site costs this much more, and can start this much later.
transfers: { cost: 120, minutes: 90 }

events:
  # Monday 08:00
  - at: 480
    agent: northgate
    type: order
    order:
      id: N-201
      due: 1260
      tardinessCost: 3
      operations:
        - { id: cut, durations: { saw: 30 } }
        - { id: turn, durations: { lathe: 150 }, family: steel }

  # Monday 10:00. The housings of H-101 are in the furnace from 06:00 to 18:00, and no other machine can
  # harden this shaft. To wait for them would cost far more than to interrupt them.
  - at: 600
    agent: hillfield
    type: order
    order:
      id: RUSH-1
      due: 750
      tardinessCost: 50
      operations:
        - { id: harden, durations: { furnace: 90 }, family: hardening }

  # Monday 11:30. The work on the lathe takes longer than planned.
  - { at: 690, agent: northgate, type: overrun, machine: lathe, minutes: 45 }

  # Monday 13:00. A customer asks for a date and a price; nothing is booked.
  - at: 780
    agent: riverside
    type: quote
    order:
      id: Q-1
      due: 2400
      tardinessCost: 2
      operations:
        - { id: cut, durations: { saw: 45 } }
        - { id: mill, durations: { mill: 200 }, family: bronze }
        - { id: fit, durations: { bench: 60 } }

  # Monday 15:00
  - { at: 900, agent: northgate, type: breakdown, machine: mill, duration: 240 }

  # Monday 16:00
  - at: 960
    agent: northgate
    type: order
    order:
      id: N-202
      due: 2220
      tardinessCost: 4
      inventoryCost: 0.05
      operations:
        - { id: casing, durations: { mill: 180 }, family: iron }
        - { id: shaft, durations: { lathe: 120 }, family: steel, after: [] }
        - { id: assemble, durations: { bench: 90 }, after: [casing, shaft] }

  # Tuesday 07:00
  - at: 1860
    agent: riverside
    type: order
    order:
      id: R-201
      due: 2640
      tardinessCost: 2
      operations:
        - { id: cut, durations: { saw: 40 } }
        - { id: turn, durations: { lathe: 130 }, family: bronze }
        - { id: paint, durations: { booth: 60 }, family: blue }

  # Tuesday 09:00
  - at: 1980
    agent: hillfield
    type: order
    order:
      id: H-201
      due: 2460
      tardinessCost: 3
      operations:
        - { id: turn, durations: { lathe: 160 }, family: steel }
        - { id: mill, durations: { mill: 140 }, family: steel }
        - { id: fit, durations: { bench: 60 } }

  # Tuesday 13:00
  - at: 2220
    agent: northgate
    type: order
    order:
      id: N-203
      due: 3600
      tardinessCost: 2
      inventoryCost: 0.05
      operations:
        - { id: cut, durations: { saw: 50 } }
        - { id: rough, durations: { lathe: 180, mill: 220 }, family: iron }
        - { id: fit, durations: { bench: 80 } }

  # Wednesday 07:00
  - at: 3300
    agent: northgate
    type: order
    order:
      id: N-204
      due: 3780
      tardinessCost: 5
      operations:
        - { id: turn, durations: { lathe: 200 }, family: bronze }
        - { id: mill, durations: { mill: 120 }, family: bronze }
