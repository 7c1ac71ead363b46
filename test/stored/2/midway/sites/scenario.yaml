# Made up. A relay moves J2 and K1, the new order J3 is traded, and a breakdown delays L1.
version: 1
agents:
  - { id: busy, kind: scheduler, data: busy.yaml, effort: 0.1 }
  - { id: middle, kind: scheduler, data: middle.yaml, effort: 0.1 }
  - { id: far, kind: scheduler, data: far.yaml, effort: 0.1 }
  - { id: hq, kind: coordinator }
transfers: { cost: 1 }
events:
  - { at: 90, agent: busy, type: breakdown, machine: M1, duration: 50 }
  - at: 100
    agent: busy
    type: order
    order: { id: J3, due: 110, operations: [{ durations: { M1: 10 } }] }
  - { at: 195, agent: far, type: breakdown, machine: M2, duration: 10 }
