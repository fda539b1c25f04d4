export { generatedPuzzle, ownPuzzles } from '../../game/rounds/jobs.js';
