departures:
  - { destination: station, time: 452, passengers: 100 }
  - { destination: beach, time: 452, passengers: 10 }
