// The launcher imports this first, because an older Node may crash as soon as it loads the other modules.
const [major = 0, minor = 0, patch = 0] = process.versions.node.split('.').map(Number);

// The same range as "engines" in package.json.
const isSupported =
  (major === 20 && (minor > 18 || (minor === 18 && patch >= 1))) ||
  (major === 22 && minor >= 2) ||
  major > 22;

if (!isSupported) {
  process.stderr.write(
    `markers needs Node 20.18.1+ or 22.2+, and this is Node ${process.versions.node}. Install a newer one from https://nodejs.org, and run npm ci again.\n`,
  );
  process.exit(2);
}
