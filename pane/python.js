// Python is fetched once. The page has one for its user, which is started again whenever it has ended; and marking has a new one for each student.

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

/** @type {typeof download} */
function fetchOnce(folder, progress) {
  return (files ??= download(folder, progress).catch((cause) => ((files = undefined), Promise.reject(cause))));
}

/**
 * Resolves once Python can take requests.
 * @param {string} folder
 * @param {(share: number) => void} progress
 */
export async function start(folder, progress) {
  const [fetched] = await Promise.all([fetchOnce(folder, progress), stopping]);
  if (!sandbox?.isAlive) sandbox = new Sandbox(fetched);
  await sandbox.started;
}

/**
 * @param {string} header
 * @param {Float64Array} numbers
 */
export async function ask(header, numbers) {
  return sandbox?.ask(header, numbers);
}

export function stop() {
  stopping = Promise.all([stopping, sandbox?.interrupt()]).then(() => {});
}

/** A start takes longer than most marks, so this many are under way ahead of their turn. */
const MOST_AHEAD = 2;
/**
 * The one that was last given out, and then those that have run no code. It is replaced when all are ended.
 * @type {Sandbox[]}
 */
let owned = [];

/**
 * @param {string} folder
 * @param {number} more
 * @returns {Promise<Sandbox>}
 */
export async function own(folder, more, tries = 1 + MOST_AHEAD) {
  const [line, fetched] = [owned, await fetchOnce(folder, () => {})];
  if (line !== owned) throw "It was stopped.";
  line.shift()?.end("It was stopped.");
  while (line.length <= Math.min(more, MOST_AHEAD)) line.push(new Sandbox(fetched));
  const [next] = line;
  try {
    await next.started;
    // Earlier code may have brought down the process that it shares, and that must not count against the next.
    await next.ask('{"source": ""}', new Float64Array());
    return next;
  } catch (cause) {
    if (tries === 1 || line !== owned) throw cause;
    return own(folder, more, tries - 1);
  }
}

export function endOwn() {
  owned.forEach((own) => own.end("It was stopped."));
  owned = [];
}
