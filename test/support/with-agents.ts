/** The simulation's options, with every department's agent and machine passed through `wrap`. */
export const withAgents = (options, wrap, wrapCrew = wrap) => ({
  ...options,
  casts: options.casts.map((cast) => ({
    ...cast,
    departments: cast.departments.map((each) => ({
      ...each,
      createAgent: (terms) => wrap(each.createAgent(terms)),
      createCrew: () => each.createCrew?.().map(wrapCrew),
    })),
  })),
});
