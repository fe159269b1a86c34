// WebAssembly memory over a ten-minute run. It never shrinks, so its size is its peak.
/* global wasm_bindgen */

const MINUTES = Number(process.env.MINUTES ?? 10);
const LINK = "lab=sequence&scheme=dqam16&states=1024&detectors=magnitude,msdd@memory:4,coherent&errors=1e12&workers=1";

export async function memory(page, url) {
  await page.goto(`${url}#${LINK}`);
  const megabytes = async (scope) => ((await scope.evaluate(() => wasm_bindgen.initSync().memory.buffer.byteLength)) / 1e6).toFixed(1);
  const rows = [];
  for (let fifth = 1; fifth <= 5; fifth++) {
    await page.waitForTimeout(MINUTES * 12_000);
    rows.push({ minute: (MINUTES * fifth) / 5, "page (MB)": await megabytes(page), "worker (MB)": await megabytes(page.workers()[0]) });
  }
  return rows;
}
