import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    // These exist only inside VS Code.
    alias: [
      { find: /^vscode(?:-languageclient\/node)?$/, replacement: `${import.meta.dirname}/tests/editor/fake-vscode.js` },
    ],
    include: ["tests/**/*.test.{js,ts}"],
    exclude: ["**/node_modules/**", "tests/integrations/**", "tests/package/**"],
    testTimeout: 60_000,
    hookTimeout: 120_000,
  },
});
