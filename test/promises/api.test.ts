import { cpSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, it } from 'vitest';
import { startNode } from '../support/command.ts';
import { Workspace } from '../support/workspace.ts';
import { expectPromisesKept, shapeOf, valuesOf } from './facts.ts';

const TSC = resolve('node_modules/@typescript/native/bin/tsc');

it.each(readdirSync('test/promises/released'))(
  'the program for release %s compiles and runs',
  async (release) => {
    const { folder } = new Workspace();
    cpSync(`test/promises/released/${release}/program.mts`, join(folder, 'program.mts'));
    const node = (...words) => startNode(words, { cwd: folder }).done;

    const compiled = await node(TSC, '--strict', '--module', 'nodenext', 'program.mts');
    expect(compiled).toMatchObject({ status: 0, stdout: '' });
    const { stdout, ...rest } = await node('program.mjs');
    expect(rest).toEqual({ status: 0, stderr: '' });
    const { searched, fixed } = JSON.parse(stdout);
    expectPromisesKept(`api-${release}`, [...shapeOf('searched', searched), ...valuesOf('fixed', fixed)]);
  },
);
