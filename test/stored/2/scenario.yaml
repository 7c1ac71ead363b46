# Made-up departments of every kind. The stored files beside this one were made from these very files.
version: 1
name: stored
agents:
  - { id: icu, kind: ward, data: icu.yaml, effort: 0.1 }
  - { id: pool, kind: ward, data: pool.yaml, effort: 0.1 }
  - { id: north, kind: scheduler, data: north.yaml, effort: 0.1 }
  - { id: south, kind: scheduler, data: south.yaml, effort: 0.1 }
  - { id: port, kind: terminal, data: port.yaml, effort: 0.1 }
  - { id: station, kind: terminal, data: station.yaml, effort: 0.1 }
  - { id: hq, kind: coordinator }
loans: { cost: 1 }
links:
  - { from: port, to: station, minutes: 10, onward: { town: 1 } }
events:
  - { at: 5, agent: north, type: breakdown, machine: M1, duration: 7 }
  - { at: 8, agent: port, type: surge, destination: station, time: 30, passengers: 40 }
  - {
      at: 100,
      agent: north,
      type: order,
      order: { id: J3, due: 120, operations: [{ durations: { M1: 5 } }] },
    }
  - { at: 1800, agent: icu, type: absence, staff: Ada, from: 1 }
  - { at: 21000, agent: icu, type: absence, staff: Bo, from: 16, by: the night desk, reason: sick }
  - { at: 21000, agent: icu, id: wrong, type: absence, staff: Ada, from: 18 }
  - { at: 21010, agent: icu, id: back, type: undo, event: wrong }
