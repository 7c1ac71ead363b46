# A made-up ferry pier.
kind: terminal
name: Pier
horizon: 540 # Everyone has left before this minute.
waitingCost: 1 # for each passenger and minute
departureCost: 150
vehicleCapacity: 80
arrivals:
  - { time: 420, vehicle: ferry-1, destination: station, passengers: 35 }
  - { time: 426, vehicle: launch-1, destination: station, passengers: 20 }
  - { time: 450, vehicle: ferry-2, destination: station, passengers: 45 }
  - { time: 480, vehicle: ferry-3, destination: station, passengers: 30 }
