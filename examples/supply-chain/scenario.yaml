# Three made-up sites make pumps and valves between them, on one day.
version: 1
name: supply-chain
agents:
  - { id: foundry, kind: scheduler, data: foundry.yaml, sharesPlan: true }
  - { id: machining, kind: scheduler, data: machining.yaml, sharesPlan: true }
  - { id: assembly, kind: scheduler, data: assembly.yaml, sharesPlan: true }
  - { id: hq, kind: coordinator }
supplies:
  - { from: { agent: foundry, order: casing-1 }, to: { agent: machining, order: housing-1 }, minutes: 30 }
  - { from: { agent: foundry, order: casing-2 }, to: { agent: machining, order: housing-2 }, minutes: 30 }
  - { from: { agent: foundry, order: body-1 }, to: { agent: machining, order: seat-1 }, minutes: 30 }
  - { from: { agent: foundry, order: body-2 }, to: { agent: machining, order: seat-2 }, minutes: 30 }
  - {
      from: { agent: machining, order: housing-1 },
      to: { agent: assembly, order: pump-1, operation: assemble },
      minutes: 20,
    }
  - {
      from: { agent: machining, order: shaft-1 },
      to: { agent: assembly, order: pump-1, operation: assemble },
      minutes: 20,
    }
  - { from: { agent: machining, order: housing-2 }, to: { agent: assembly, order: pump-2 }, minutes: 20 }
  - { from: { agent: machining, order: seat-1 }, to: { agent: assembly, order: valve-1 }, minutes: 20 }
  - { from: { agent: machining, order: seat-2 }, to: { agent: assembly, order: valve-2 }, minutes: 20 }
events:
  - { at: 420, agent: machining, type: material, order: spare-rollers, until: 600 }
  - { at: 630, agent: foundry, type: breakdown, machine: furnace, duration: 75 }
  - { at: 780, agent: foundry, type: cancel, order: drain-covers }
