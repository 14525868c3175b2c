// A sample in the docs states a result as `expression // → result`, or `expression // → throws start of message`.
import assert from 'node:assert/strict'
import { inspect } from 'node:util'
import { isMultiaddr, MultiaddrError } from 'multiaddr-kit'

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
