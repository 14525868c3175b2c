// A sample in the docs states a result as `expression // → result`, or `expression // → throws start of message`.
import assert from 'node:assert/strict'
import { pathToFileURL } from 'node:url'
import { inspect } from 'node:util'
import { isMultiaddr, MultiaddrError } from 'multiaddr-kit'
import { pathTo } from './command.js'

function show(value) {
  if (isMultiaddr(value) || value instanceof URL) return String(value)
  if (value instanceof Uint8Array) return `Uint8Array ${show([...value])}`
  return Array.isArray(value) ? `[${value.map(show).join(', ')}]` : inspect(value, { breakLength: Infinity })
}

export async function stated(expression, result) {
  const message = /^throws (.+)/.exec(result)?.[1]
  if (!message) return assert.equal(show(await expression()), result)
  await assert.rejects(expression, (error) => error instanceof MultiaddrError && error.message.startsWith(message))
}

/** The sample as a module that asserts each stated result. */
export function asserting(sample) {
  const body = sample.replace(
    /^(.+?) \/\/ → (.+)$/gm,
    (_, expression, result) => `await stated(async () => ${expression}, ${JSON.stringify(result)})`,
  )
  return `import { stated } from '${pathToFileURL(pathTo('test/support/samples.js'))}'\n${body}`
}
