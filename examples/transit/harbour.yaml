# A made-up ferry port, on one morning. Minute 360 is 06:00.
kind: terminal
name: Harbour
horizon: 600
departureCost: 180
vehicleCapacity: 80
transferMinutes: 3
longestWait: 40
fleet: 4
roundTripMinutes: 35
arrivals:
  - { time: 365, vehicle: ferry-1, destination: central, passengers: 37 }
  - { time: 365, vehicle: ferry-1, destination: beach, passengers: 9 }
  - { time: 405, vehicle: ferry-2, destination: central, passengers: 33 }
  - { time: 405, vehicle: ferry-2, destination: beach, passengers: 11 }
  - { time: 445, vehicle: ferry-3, destination: central, passengers: 45 }
  - { time: 445, vehicle: ferry-3, destination: beach, passengers: 7 }
  - { time: 485, vehicle: ferry-4, destination: central, passengers: 32 }
  - { time: 485, vehicle: ferry-4, destination: beach, passengers: 6 }
  - { time: 525, vehicle: ferry-5, destination: central, passengers: 30 }
  - { time: 525, vehicle: ferry-5, destination: beach, passengers: 11 }
  - { time: 378, vehicle: island-boat-1, destination: central, passengers: 29 }
  - { time: 421, vehicle: island-boat-2, destination: central, passengers: 21 }
  - { time: 463, vehicle: island-boat-3, destination: central, passengers: 13 }
  - { time: 508, vehicle: island-boat-4, destination: central, passengers: 19 }
