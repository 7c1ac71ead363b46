kind: terminal
horizon: 60
departureCost: 100
fleet: 1
roundTripMinutes: 20
arrivals: [{ time: 50, destination: E, passengers: 5 }]
