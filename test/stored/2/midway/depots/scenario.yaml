# Made-up depots of a defined kind.
version: 1
agents:
  - { id: north, kind: depot, data: north.yaml, sharesPlan: true }
  - { id: south, kind: depot, data: south.yaml, sharesPlan: true }
  - { id: west, kind: depot, data: west.yaml, sharesPlan: true }
events:
  - { at: 60, agent: south, type: breakdown, vans: 1 }
