import { MAIN, node, pathTo } from '../test/support/command.js'
import { startNode } from '../test/support/libp2p.js'
import { median } from './timing.mjs'

const ENDPOINTS = 1000
const DIAL = pathTo('bench/probes/dial.mjs')

/** The median time of a whole process, which must verify each of the `addresses`. */
async function millisecondsOf(args, { addresses, runs }) {
  const times = []
  for (let run = 0; run < runs; run++) {
    const start = performance.now()
    const { status, stdout, stderr } = await node(args, { input: addresses.join('\n') })
    times.push(performance.now() - start)
    const verified = stdout.match(/\bverified .*\/p2p\//g)?.length ?? 0
    if (status !== 0 || verified !== addresses.length) throw new Error(`only ${verified} were verified\n${stderr}`)
  }
  return { milliseconds: Math.round(median(times)) }
}

/** Calls `measure` with the addresses of a js-libp2p node that listens on a new port of each host. */
async function withListeners(hosts, measure) {
  const listener = await startNode({ listen: hosts.map((host) => `/ip4/${host}/tcp/0`) })
  try {
    const addresses = listener.getMultiaddrs().map(String)
    if (addresses.length !== hosts.length) throw new Error(`only ${addresses.length} of ${hosts.length} listen`)
    return await measure(addresses)
  } finally {
    await listener.stop()
  }
}

const probeList = (addresses) => millisecondsOf([MAIN, 'probe', '--scopes', 'loopback', '-'], { addresses, runs: 3 })

/** Times the whole command, start-up included, against a node that this process runs on loopback. */
export async function probing() {
  const oneHost = Array(ENDPOINTS).fill('127.0.0.1')
  // On Linux all of 127.0.0.0/8 is loopback.
  const manyHosts = oneHost.map((_, i) => `127.0.${Math.floor(i / 250)}.${1 + (i % 250)}`)
  const one = (args) =>
    withListeners(['127.0.0.1'], (addresses) => millisecondsOf([...args, ...addresses], { addresses, runs: 9 }))
  return {
    'probe, 1,000 endpoints of one host': await withListeners(oneHost, probeList),
    'probe, 1,000 endpoints of as many hosts': await withListeners(manyHosts, probeList),
    'probe, one endpoint': await one([MAIN, 'probe']),
    'js-libp2p starts a node and dials it': await one([DIAL]),
  }
}
