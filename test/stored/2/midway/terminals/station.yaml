# A made-up railway station.
kind: terminal
name: Station
horizon: 600 # Everyone has left before this minute.
waitingCost: 1 # for each passenger and minute
departureCost: 300
vehicleCapacity: 120
arrivals:
  - { time: 438, vehicle: train-1, destination: town, passengers: 60 }
  - { time: 465, vehicle: train-2, destination: town, passengers: 40 }
  - { time: 495, vehicle: train-3, destination: town, passengers: 50 }
