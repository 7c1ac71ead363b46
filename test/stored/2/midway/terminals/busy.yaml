kind: terminal
horizon: 60
departureCost: 100
fleet: 1
roundTripMinutes: 20
arrivals:
  - { time: 10, destination: D, passengers: 50 }
  - { time: 20, destination: D, passengers: 50 }
