# A made-up interchange in front of a hospital. Minute 360 is 06:00.
kind: terminal
name: Hospital
horizon: 680
departureCost: 120
vehicleCapacity: 60
transferMinutes: 2
destinations:
  - campus
  - { id: clinics, departureCost: 60, vehicleCapacity: 30 } # A minibus
arrivals:
  - { time: 384, vehicle: tram-1, destination: campus, passengers: 14 }
  - { time: 384, vehicle: tram-1, destination: clinics, passengers: 5 }
  - { time: 402, vehicle: tram-2, destination: campus, passengers: 17 }
  - { time: 402, vehicle: tram-2, destination: clinics, passengers: 7 }
  - { time: 426, vehicle: tram-3, destination: campus, passengers: 19 }
  - { time: 426, vehicle: tram-3, destination: clinics, passengers: 4 }
  - { time: 449, vehicle: tram-4, destination: campus, passengers: 18 }
  - { time: 449, vehicle: tram-4, destination: clinics, passengers: 9 }
  - { time: 471, vehicle: tram-5, destination: campus, passengers: 24 }
  - { time: 471, vehicle: tram-5, destination: clinics, passengers: 6 }
  - { time: 498, vehicle: tram-6, destination: campus, passengers: 13 }
  - { time: 498, vehicle: tram-6, destination: clinics, passengers: 6 }
  - { time: 520, vehicle: tram-7, destination: campus, passengers: 23 }
  - { time: 520, vehicle: tram-7, destination: clinics, passengers: 7 }
  - { time: 548, vehicle: tram-8, destination: campus, passengers: 10 }
  - { time: 548, vehicle: tram-8, destination: clinics, passengers: 7 }
pins:
  - { destination: clinics, time: 480 } # Advertised to outpatients
