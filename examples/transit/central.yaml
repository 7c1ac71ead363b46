# A made-up railway station with too few buses for its morning peak. Minute 360 is 06:00.
kind: terminal
name: Central
horizon: 640
departureCost: 160
vehicleCapacity: 90
terminalCapacity: 170
transferMinutes: 2
fleet: 4
destinations:
  - { id: hospital, roundTripMinutes: 40 }
  - { id: works, roundTripMinutes: 50 }
arrivals:
  - { time: 372, vehicle: train-1, destination: hospital, passengers: 31 }
  - { time: 372, vehicle: train-1, destination: works, passengers: 27 }
  - { time: 391, vehicle: train-2, destination: hospital, passengers: 26 }
  - { time: 391, vehicle: train-2, destination: works, passengers: 18 }
  - { time: 408, vehicle: train-3, destination: hospital, passengers: 39 }
  - { time: 408, vehicle: train-3, destination: works, passengers: 15 }
  - { time: 430, vehicle: train-4, destination: hospital, passengers: 41 }
  - { time: 430, vehicle: train-4, destination: works, passengers: 13 }
  - { time: 447, vehicle: train-5, destination: hospital, passengers: 23 }
  - { time: 447, vehicle: train-5, destination: works, passengers: 16 }
  - { time: 466, vehicle: train-6, destination: hospital, passengers: 45 }
  - { time: 466, vehicle: train-6, destination: works, passengers: 10 }
  - { time: 489, vehicle: train-7, destination: hospital, passengers: 41 }
  - { time: 489, vehicle: train-7, destination: works, passengers: 30 }
  - { time: 512, vehicle: train-8, destination: hospital, passengers: 40 }
  - { time: 512, vehicle: train-8, destination: works, passengers: 18 }
  - { time: 535, vehicle: train-9, destination: hospital, passengers: 40 }
  - { time: 535, vehicle: train-9, destination: works, passengers: 18 }
