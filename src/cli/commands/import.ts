import { Refusal } from '../../post/problem.ts';

export function run(): void {
  throw new Refusal('This build of np cannot import');
}
