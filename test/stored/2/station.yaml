kind: terminal
horizon: 90
departureCost: 100
arrivals:
  - { time: 22, destination: town, passengers: 90 }
