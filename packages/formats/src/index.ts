export { InputError } from './input-error.ts';
export { readWard, type WardFile } from './read-ward.ts';
export { suggest } from './suggest.ts';
