departures:
  - { destination: station, time: 440, passengers: 55 }
  - { destination: station, time: 470, passengers: 45 }
  - { destination: beach, time: 460, passengers: 10 }
