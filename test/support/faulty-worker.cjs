// The real worker, except that an input may ask it to fail in one of the ways that a thread can.
const { parentPort } = require('node:worker_threads');

const real = require('#worker');

exports.runTask = async (task) => {
  const text = String(task.input.source);
  if (task.name === 'picture') throw new Error('No paint');
  if (text.includes('die')) process.exit(1);
  for (const hoard = []; text.includes('hoard'); ) hoard.push(new Array(10_000).fill(hoard.length));
  if (text.includes('hang')) parentPort.postMessage({ taskId: task.taskId });
  while (text.includes('hang'));
  return real.runTask(task);
};
