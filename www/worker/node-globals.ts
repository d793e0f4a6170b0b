// Node loads its crypto and performance modules when their globals are first read, which would slow every start.
// Go wants only a seed for its hash tables and a monotonic clock, so in Node this worker gives it just those.
if (typeof process === "object" && "hrtime" in process) {
  const crypto = {
    getRandomValues: (bytes: Uint8Array) => bytes.forEach((_, index) => (bytes[index] = Math.random() * 256)),
  };
  const performance = { now: () => process.uptime() * 1000 };
  Object.defineProperties(globalThis, { crypto: { value: crypto }, performance: { value: performance } });
}
