// What `count` addresses cost to make and to keep. Their input is dropped, so whatever they hold of it is counted.
import { mix } from '../mix.mjs'
import { nanoseconds } from '../timing.mjs'

const [name, source, count] = process.argv.slice(2)
const { multiaddr } = await import(name)

function used() {
  for (let i = 0; i < 3; i++) gc()
  const { heapUsed, arrayBuffers } = process.memoryUsage()
  return heapUsed + arrayBuffers
}

function make(size) {
  const texts = mix(size)
  const inputs = source === 'text' ? texts : texts.map((text) => Uint8Array.from(multiaddr(text).bytes))
  const made = {}
  gc()
  made.time = nanoseconds(() => {
    made.addresses = inputs.map((input) => multiaddr(input))
  })
  return made
}

make(20_000)
const before = used()
const { addresses, time } = make(Number(count))
console.log(JSON.stringify({ bytes: (used() - before) / addresses.length, time: time / addresses.length }))
