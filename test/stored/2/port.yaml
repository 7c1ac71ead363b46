kind: terminal
horizon: 60
departureCost: 100
arrivals:
  - { time: 10, destination: station, passengers: 20 }
