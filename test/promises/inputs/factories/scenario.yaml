# Two made-up sites on one Monday. North has more orders than it can finish on time, and South has slack.
version: 1
name: my-factories

# With sharesPlan, the monitor may show a site's schedule.
agents:
  - { id: north, kind: scheduler, data: north.yaml, sharesPlan: true, effort: 0.1 }
  - { id: south, kind: scheduler, data: south.yaml, sharesPlan: true, effort: 0.1 }

# An order made at another site costs this much more, and can start this much later.
transfers: { cost: 40, minutes: 30 }

events:
  - { at: 600, agent: north, type: breakdown, machine: lathe, duration: 60 } # Monday 10:00
