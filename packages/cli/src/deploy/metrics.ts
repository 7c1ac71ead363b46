/** One value for the whole process, or one for each agent. */
type Samples = number | readonly (readonly [agent: string, value: number])[];

/** In Prometheus' text format. An id has no control characters, so JSON quotes it as a label needs. */
function metricText(type: string, name: string, help: string, samples: Samples): string {
  const lines =
    typeof samples === 'number'
      ? [`${name} ${samples}`]
      : samples.map(([agent, value]) => `${name}{agent=${JSON.stringify(agent)}} ${value}`);
  return [`# HELP ${name} ${help}`, `# TYPE ${name} ${type}`, ...lines, ''].join('\n');
}

export const gauge = metricText.bind(null, 'gauge');
export const counter = metricText.bind(null, 'counter');
