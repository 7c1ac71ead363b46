{ vans: 1, costPerKm: 2, trips: [{ id: N1, km: 20 }, { id: N2, km: 40 }] }
