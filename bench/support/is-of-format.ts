import type { ProblemFile, ProblemFormat } from '@parley/documents';
import type { KnownFile } from '../../packages/cli/src/problem-files.ts';

export const isOfFormat = <File extends ProblemFile>(
  file: KnownFile,
  { kind }: ProblemFormat<File>,
): file is KnownFile & File => file.kind === kind;
