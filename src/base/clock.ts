/** Milliseconds since the process began. `performance` would load a dozen of Node's modules to tell the same. */
export const elapsed = () => process.uptime() * 1000;
