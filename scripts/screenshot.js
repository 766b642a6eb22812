// Makes the README's picture from the built site: node scripts/screenshot.js

import { launch, serve, settled } from "../tests/browser/site.js";

const [site, browser] = await Promise.all([serve(), launch()]);
const page = await browser.newPage({
  viewport: { width: 1366, height: 768 },
  deviceScaleFactor: 1.5,
  colorScheme: "light",
});
await page.goto(site.url);
await settled(page);
await page.screenshot({ path: new URL("../docs/images/explorer.png", import.meta.url).pathname });
await browser.close();
site.close();
