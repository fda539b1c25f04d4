// The program for tests that start it again and again. It is bundled with the SDKs, which halves its start.
import { Workers } from '../../src/workers/workers.js';

// Warming up changes nothing but speed, and a test does not run long enough to gain from it.
Workers.prototype.warmUp = async () => {};
void import('../../bin/markers.js');
