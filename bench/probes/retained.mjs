// What `count` addresses cost to make and to keep. Their input is dropped, so whatever they hold of it is counted.
import { setTimeout } from 'node:timers/promises'
import { mix } from '../mix.mjs'
import { nanoseconds } from '../timing.mjs'

const [name, source, count] = process.argv.slice(2)
const { multiaddr } = await import(name)

async function used() {
  // The pauses let the engine drop what dead frames and array buffers still hold.
  for (let i = 0; i < 3; i++) await setTimeout(50).then(gc)
  const { heapUsed, arrayBuffers } = process.memoryUsage()
  return heapUsed + arrayBuffers
}

let addresses

function timeToMake(size) {
  const texts = mix(size)
  const inputs = source === 'text' ? texts : texts.map((text) => Uint8Array.from(multiaddr(text).bytes))
  gc()
  return nanoseconds(() => {
    addresses = inputs.map((input) => multiaddr(input))
  })
}

timeToMake(20_000)
addresses = undefined
const before = await used()
const time = timeToMake(Number(count))
console.log(JSON.stringify({ bytes: ((await used()) - before) / addresses.length, time: time / addresses.length }))
