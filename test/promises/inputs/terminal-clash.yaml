# Made up: one vehicle cannot take both groups in time.
kind: terminal
horizon: 60
departureCost: 10
fleet: 1
roundTripMinutes: 40
longestWait: 5
arrivals:
  - { time: 10, destination: east, passengers: 5 }
  - { time: 10, destination: west, passengers: 5 }
