// Piscina require()s its worker, and Node 20 aborts the whole process if a thread is ended while
// require() links an ES module. Through import() that is safe, and Piscina waits for the promise.
export = import('./worker.js').then(({ runTask }) => runTask);
