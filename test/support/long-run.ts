/** Under `npm run test:failures` and `npm run record`, a file also runs the cases that `npm test` has no time for. */
export const isLongRun = ['failures', 'record'].includes(process.env.MODE);
