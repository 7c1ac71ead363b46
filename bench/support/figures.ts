export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

export const mean = (values: readonly number[]): number => sum(values) / values.length;

export const percent = (share: number, decimals = 1): string => `${(100 * share).toFixed(decimals)} %`;

const rowOf = (cells: readonly (string | number)[]): string => `| ${cells.join(' | ')} |`;

export const tableOf = (columns: readonly string[], rows: readonly (string | number)[][] = []): string =>
  [columns, columns.map(() => '---'), ...rows].map(rowOf).join('\n');

/** Rows are printed as they are measured, in Markdown, ready for the docs. */
export function printRow(...cells: (string | number)[]): void {
  console.log(rowOf(cells));
}

export function printHead(title: string, ...columns: string[]): void {
  console.log(`\n${title}\n\n${tableOf(columns)}`);
}
