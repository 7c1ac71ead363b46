{ vans: 1, costPerKm: 3, trips: [] }
