export default {
  test: {
    include: ["*.test.js"],
    // Each file runs real compilers and a browser, so two at once would only slow each other.
    fileParallelism: false,
    testTimeout: 600_000,
    hookTimeout: 600_000,
    expect: { poll: { timeout: 120_000, interval: 100 } },
  },
};
