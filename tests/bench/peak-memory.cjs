// Preloaded into each measured process, which then reports its peak memory in kB on descriptor 3.
process.on("exit", () => require("node:fs").writeSync(3, `${process.resourceUsage().maxRSS}\n`));
