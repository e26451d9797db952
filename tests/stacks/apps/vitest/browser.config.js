import { playwright } from "@vitest/browser-playwright";
import alchira from "alchira/vite";

const provider = playwright({ launchOptions: { executablePath: process.env.CHROME_PATH } });
const browser = { enabled: true, headless: true, provider, instances: [{ browser: "chromium" }] };

export default { plugins: [alchira()], test: { browser, globals: true } };
