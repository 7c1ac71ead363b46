# A made-up town: wards, factories and terminals from the other examples, with one broker and one coordinator.
version: 1
name: region
agents:
  - { id: cardiology, kind: ward, data: ../hospital/cardiology.yaml, sharesPlan: true }
  - { id: intensive-care, kind: ward, data: ../hospital/intensive-care.yaml, sharesPlan: true }
  - { id: northgate, kind: scheduler, data: ../factories/northgate.yaml, sharesPlan: true }
  - { id: riverside, kind: scheduler, data: ../factories/riverside.yaml, sharesPlan: true }
  - { id: harbour, kind: terminal, data: ../transit/harbour.yaml, sharesPlan: true }
  - { id: central, kind: terminal, data: ../transit/central.yaml, sharesPlan: true }
  - { id: town-hall, kind: coordinator, fairness: { cap: 8 } }
loans: { cost: 15 }
transfers: { cost: 40, minutes: 45 }
links:
  - { from: harbour, to: central, minutes: 11, onward: { hospital: 0.6, works: 0.3 } }
vehicleLoans: { cost: 40, minutes: 11 }
events:
  - { at: 360, agent: intensive-care, type: absence, staff: Elif, from: 0, to: 1 }
  - { at: 400, agent: harbour, type: delay, vehicle: ferry-2, minutes: 12 }
  - { at: 540, agent: northgate, type: breakdown, machine: lathe, duration: 90 }
