export const STARTER_FILES = {
  'scenario.yaml': `\
# Two made-up terminals on one morning. Times are minutes from midnight, so 420 is 07:00.
version: 1
name: my-terminals

# With sharesPlan, the monitor may show a terminal's departures.
agents:
  - { id: pier, kind: terminal, data: pier.yaml, sharesPlan: true }
  - { id: station, kind: terminal, data: station.yaml, sharesPlan: true }

# The pier's buses reach the station in 12 minutes, and most of their passengers go on to town.
links:
  - { from: pier, to: station, minutes: 12, onward: { town: 0.8 } }

events:
  - { at: 440, agent: pier, type: delay, vehicle: ferry-2, minutes: 10 }
`,
  'pier.yaml': `\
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
`,
  'station.yaml': `\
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
`,
};
