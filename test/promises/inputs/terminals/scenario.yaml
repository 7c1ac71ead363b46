# Two made-up terminals on one morning. Times are minutes from midnight, so 420 is 07:00.
version: 1
name: my-terminals

# With sharesPlan, the monitor may show a terminal's departures.
agents:
  - { id: pier, kind: terminal, data: pier.yaml, sharesPlan: true, effort: 0.1 }
  - { id: station, kind: terminal, data: station.yaml, sharesPlan: true, effort: 0.1 }

# The pier's buses reach the station in 12 minutes, and most of their passengers go on to town.
links:
  - { from: pier, to: station, minutes: 12, onward: { town: 0.8 } }

events:
  - { at: 440, agent: pier, type: delay, vehicle: ferry-2, minutes: 10 }
