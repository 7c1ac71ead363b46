/** The simulation's options, with every department's agent and machine passed through `wrap`. */
export const withAgents = (options, wrap, wrapCrew = wrap) => ({
  ...options,
  groups: options.groups.map((group) => ({
    ...group,
    departments: group.departments.map((each) => ({
      ...each,
      createAgent: (terms) => wrap(each.createAgent(terms)),
      createCrewMember: (id, state) => wrapCrew(each.createCrewMember(id, state)),
    })),
  })),
});
