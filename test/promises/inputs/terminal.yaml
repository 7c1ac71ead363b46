# A made-up ferry pier.
kind: terminal
name: Pier
start: 2030-01-07
horizon: 540
departureCost: 150
vehicleCapacity: 60
transferMinutes: 2
arrivals:
  - { time: 420, vehicle: ferry-1, destination: station, passengers: 35 }
  - { time: 424, vehicle: launch-1, destination: station, passengers: 20 }
  - { time: 450, vehicle: ferry-2, destination: station, passengers: 45 }
  - { time: 450, vehicle: ferry-2, destination: beach, passengers: 10 }
