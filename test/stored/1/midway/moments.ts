const holds = ({ tenders }) => tenders.some(({ phase }) => phase === 'held');
const awaitsConfirmation = ({ calls }) => calls.some(({ award }) => award);
const hasPledged = ({ pledges }) => pledges.length > 0;
const isRepairing = ({ job }, type) => job?.purpose.type === type;

const shift = (staff, day, ward) => ({ staff, day, shift: 'E', ward });
const NO_CHAIN = {
  cost: 101,
  agents: {
    a: { borrowed: [{ day: 16, staff: 'Cat' }], gaps: [{ day: 0 }] },
    b: { borrowed: [], plan: { assignments: [shift('Bea', 1, 'b')] } },
    c: { plan: { assignments: [shift('Cat', 16, 'a')] } },
  },
};

/**
 * By scenario, then by name: an agent, and what its stored state in format 1 shows at that moment. With `backup`,
 * the file `NAME.backup` holds that agent's department at the same moment. A chain that is not yet decided may
 * end as a whole, and `ifVoid` is the result then. Either of two `twins` may yet be traded, at the same cost.
 */
export const MOMENTS = {
  wards: {
    drafting: { agent: 'b', when: ({ drafted, job }) => !drafted && job?.purpose.type === 'draft' },
    repair: { agent: 'a', when: (state) => state.search && isRepairing(state, 'repair') },
    market: {
      agent: 'a',
      when: ({ market }) => market.session?.phase === 'pricing' && market.session.round > 0,
      ifVoid: NO_CHAIN,
    },
    pledge: { agent: 'b', when: ({ dealings }) => hasPledged(dealings), backup: true, ifVoid: NO_CHAIN },
    decision: {
      agent: 'a',
      when: ({ dealings }) => dealings.peers.b.unnoted.some(({ outcome }) => outcome === 'final'),
    },
    // The entry is in the journal, and has yet to be moved to the archive.
    archiving: { agent: 'a', when: (_, { bundle }) => bundle.entries.length > 0 },
    hold: { agent: 'c', when: ({ dealings, archived }) => archived && holds(dealings), backup: true },
    award: { agent: 'a', when: ({ dealings, archived }) => archived && awaitsConfirmation(dealings) },
  },
  sites: {
    booking: { agent: 'busy/M1', when: ({ dealings }) => hasPledged(dealings), twins: ['J1', 'J2'] },
    relay: { agent: 'far', when: ({ trade }) => hasPledged(trade) },
    hold: { agent: 'middle', when: ({ trade, minute }) => minute === 100 && holds(trade), backup: true },
    award: { agent: 'busy', when: ({ trade, minute }) => minute === 100 && awaitsConfirmation(trade) },
    repair: { agent: 'far', when: (state) => state.repair && isRepairing(state, 'trial'), backup: true },
  },
  supply: {
    windows: { agent: 'foundry', when: ({ talks, job }) => talks && job?.purpose.type === 'windows' },
  },
  terminals: {
    hold: { agent: 'station', when: ({ dealings }) => holds(dealings) },
    loan: { agent: 'busy', when: ({ dealings }) => awaitsConfirmation(dealings), backup: true },
    repair: { agent: 'pier', when: (state) => state.repair && isRepairing(state, 'trial') },
  },
  depots: {
    hold: { agent: 'south', when: ({ dealings }) => holds(dealings), backup: true },
    award: { agent: 'north', when: ({ dealings }) => awaitsConfirmation(dealings) },
    release: { agent: 'south', when: ({ dealings }) => dealings.peers.north.unnoted.length > 0 },
  },
};
