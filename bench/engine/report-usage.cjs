// Loaded into each timed process, to hand its peak memory and processor time to the benchmark.
process.on('exit', () => require('node:fs').writeSync(3, JSON.stringify(process.resourceUsage())));
