import integrations from "../integrations/vitest.config.mjs";

// A test may begin by installing its framework.
export default { test: { ...integrations.test, globalSetup: "support/pack.js", testTimeout: 1_200_000 } };
