# Made up. The pier and the station move a departure and mend a delay; busy borrows a vehicle from quiet.
version: 1
agents:
  - { id: pier, kind: terminal, data: pier.yaml, effort: 0.1, peers: [station] }
  - { id: station, kind: terminal, data: station.yaml, effort: 0.1, peers: [pier] }
  - { id: busy, kind: terminal, data: busy.yaml, effort: 0.1 }
  - { id: quiet, kind: terminal, data: quiet.yaml, effort: 0.1 }
  - { id: hq, kind: coordinator }
links:
  - { from: pier, to: station, minutes: 12, onward: { town: 0.8 } }
vehicleLoans: { cost: 30, minutes: 5 }
events:
  - { at: 440, agent: pier, type: delay, vehicle: ferry-2, minutes: 10 }
