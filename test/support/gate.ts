/** Holds up whoever waits at it until it is opened. */
export function newGate() {
  const gate = { waiting: 0, open: () => {} };
  const opened = new Promise((resolve) => Object.assign(gate, { open: resolve }));
  return Object.assign(gate, { wait: () => ++gate.waiting && opened });
}
