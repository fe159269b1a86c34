// The page's one Python: fetched once, and started again whenever its sandbox has ended.

import { Sandbox } from "./sandbox.js";

/**
 * The size of each of Python's files, which build.js fills in.
 * @type {Record<string, number>}
 */
// @ts-expect-error It is defined as the bundle is made.
const SIZES = FILE_SIZES; // eslint-disable-line no-undef

/** @type {Promise<Record<string, ArrayBuffer>> | undefined} */
let files;
/** @type {Sandbox | undefined} */
let sandbox;
let stopping = Promise.resolve();

/**
 * @param {string} folder
 * @param {(share: number) => void} progress
 */
async function download(folder, progress) {
  const total = Object.values(SIZES).reduce((sum, size) => sum + size);
  let loaded = 0;
  const counter = () => new TransformStream({ transform: (chunk, next) => (progress((loaded += chunk.length) / total), next.enqueue(chunk)) });
  const one = async (/** @type {string} */ name) => {
    // Their names carry no hash, so the server is asked whether they have changed.
    const response = await fetch(folder + name, { cache: "no-cache" }).catch(() => undefined);
    const file = response?.ok && (await new Response(response.body?.pipeThrough(counter())).arrayBuffer().catch(() => undefined));
    if (!file || file.byteLength !== SIZES[name]) throw `Python could not be loaded: ${name} did not arrive whole. Check the connection, and press Run.`;
    return [name, file];
  };
  return Object.fromEntries(await Promise.all(Object.keys(SIZES).map(one)));
}

/**
 * Resolves once Python can take requests.
 * @param {string} folder
 * @param {(share: number) => void} progress
 */
export async function start(folder, progress) {
  files ??= download(folder, progress).catch((cause) => ((files = undefined), Promise.reject(cause)));
  const [fetched] = await Promise.all([files, stopping]);
  if (!sandbox?.isAlive) sandbox = new Sandbox(fetched);
  await sandbox.started;
}

/**
 * @param {string} header
 * @param {Float64Array} numbers
 */
export async function ask(header, numbers) {
  return sandbox?.ask({ header, numbers });
}

export function stop() {
  stopping = Promise.all([stopping, sandbox?.interrupt()]).then(() => {});
}
