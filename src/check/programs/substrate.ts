import { matchIn } from '../rule.js'
import type { Outline, Program, Reading } from './program.js'

// From github.com/paritytech/polkadot-sdk, in substrate/client: cli/src/params/network_params.rs,
// telemetry/src/endpoints.rs, and the check for duplicate bootnodes in network/src.

const SPEC_KEYS = ['name', 'id', 'chainType', 'genesis', 'protocolId', 'telemetryEndpoints']

function recognises({ has, valuesAt }: Outline): boolean {
  const isEthereums = valuesAt('bootNodes').some((node) => /^(enode|enr):/.test(node))
  return has('bootNodes') && SPEC_KEYS.some(has) && !isEthereums
}

/** A multiaddr, or a WebSocket URL. */
function readTelemetry(value: string): Reading | undefined {
  if (/^wss?:\/\//i.test(value)) return undefined
  const scheme = matchIn(value, /^https?(?=:\/\/)/i)
  if (!scheme) return {}
  const message = 'telemetry is sent over a WebSocket, so its URL starts with ws:// or wss://'
  const span = { start: scheme.start, end: scheme.end }
  return { fault: { severity: 'error', rule: 'telemetry-url', message, span, fix: value.replace(/^http/i, 'ws') } }
}

/** As a flag's value, the URL has a space and the verbosity after it. */
function readTelemetryFlag(value: string): Reading | undefined {
  const [url = ''] = value.split(' ', 1)
  const reading = readTelemetry(url)
  return reading && { ...reading, span: { start: 0, end: url.length } }
}

export const substrate: Program = {
  target: 'rust',
  commands: ['polkadot', 'polkadot-parachain', 'polkadot-omni-node', 'substrate', 'substrate-node', 'node-template'],
  images: ['parity/polkadot', 'parity/polkadot-parachain', 'parity/polkadot-omni-node', 'parity/substrate'],
  file: {
    recognises,
    keys: {
      bootNodes: { role: 'bootstrap', refusesTwoIds: true },
      telemetryEndpoints: { read: readTelemetry },
    },
  },
  flags: {
    '--bootnodes': { role: 'bootstrap', reach: 'shared', takesMany: true, refusesTwoIds: true },
    '--reserved-nodes': { role: 'bootstrap', reach: 'shared', takesMany: true },
    '--listen-addr': { role: 'listen', reach: 'shared', takesMany: true },
    '--public-addr': { role: 'announce', reach: 'shared', takesMany: true },
    '--telemetry-url': { read: readTelemetryFlag },
  },
}
