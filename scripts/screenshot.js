// Makes the manual's pictures from the built site: node scripts/screenshot.js

import { launch, serve, settled } from "../tests/browser/site.js";

const [site, browser] = await Promise.all([serve(), launch()]);
const page = await browser.newPage({
  viewport: { width: 1366, height: 768 },
  deviceScaleFactor: 1.5,
  colorScheme: "light",
});
const pictures = { overview: "example=ring&select=&step=end&point=12", explorer: "example=running-example" };
for (const [name, fragment] of Object.entries(pictures)) {
  await page.goto("about:blank");
  await page.goto(`${site.url}#${fragment}`);
  await settled(page);
  await page.screenshot({ path: new URL(`../docs/images/${name}.png`, import.meta.url).pathname });
}
await browser.close();
site.close();
