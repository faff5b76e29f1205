import tests from "./playwright.config";

export default { ...tests, testMatch: ["packages.ts", "wheel.ts"], webServer: undefined };
