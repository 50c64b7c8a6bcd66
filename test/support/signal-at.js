// Preloaded into np: sends it a real signal in the middle of the disk call that SIGNAL_AT names.
import { watchDisk } from './disk-faults.js';

const { root, signal, matching, count } = JSON.parse(process.env.SIGNAL_AT);
let seen = 0;

watchDisk(root, ({ name, paths, run, tear }) => {
  if (new RegExp(matching).test(`${name} ${paths.join(' ')}`) && ++seen === count) {
    if (signal === 'SIGKILL') tear();
    process.stderr.write(`${signal}\n`);
    process.kill(process.pid, signal);
  }
  return run();
});
