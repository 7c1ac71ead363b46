# Three made-up terminals, one after the other along a bus route.
version: 1
name: transit
agents:
  - { id: harbour, kind: terminal, data: harbour.yaml, sharesPlan: true }
  - { id: central, kind: terminal, data: central.yaml, sharesPlan: true }
  - { id: hospital, kind: terminal, data: hospital.yaml, sharesPlan: true }
links:
  - { from: harbour, to: central, minutes: 11, onward: { hospital: 0.6, works: 0.3 } }
  - { from: central, to: hospital, minutes: 17, onward: { campus: 0.35, clinics: 0.15 } }
vehicleLoans: { cost: 40, minutes: 11 }
events:
  - { at: 400, agent: harbour, type: delay, vehicle: ferry-2, minutes: 12 }
  - { at: 440, agent: central, type: surge, destination: works, time: 447, passengers: 70 }
  - { at: 495, agent: hospital, type: blockage, from: central, minutes: 15 }
