# Made up. Both products wait for the one oven, so their delivery windows clash.
version: 1
agents:
  - { id: foundry, kind: scheduler, data: foundry.yaml, effort: 0.1 }
  - { id: assembly, kind: scheduler, data: assembly.yaml, effort: 0.1 }
  - { id: hq, kind: coordinator }
supplies:
  - { from: { agent: foundry, order: casing }, to: { agent: assembly, order: pump }, minutes: 5 }
  - { from: { agent: foundry, order: body }, to: { agent: assembly, order: valve }, minutes: 5 }
