export { type CheckRequest as CheckOrder, type CheckResult as Checked, check } from '../../check/check.js';
