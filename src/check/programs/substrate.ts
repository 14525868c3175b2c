import type { Flag, Outline, Program, Slot } from './program.js'

// From github.com/paritytech/polkadot-sdk, in substrate/client: network_params.rs and telemetry_params.rs in
// cli/src/params, telemetry/src/endpoints.rs, and the check for duplicate bootnodes in network/src.

const SPEC_KEYS = ['name', 'id', 'chainType', 'genesis', 'protocolId', 'telemetryEndpoints']

function recognises({ has, valuesAt }: Outline): boolean {
  const isEthereums = valuesAt('bootNodes').some((node) => /^(enode|enr):/.test(node))
  return has('bootNodes') && SPEC_KEYS.some(has) && !isEthereums
}

// rust-libp2p would dial these, but Substrate wants a peer id, and wants it last.
const PEER_ID_RULES = ['missing-peer-id', 'wrong-order']

const BOOTNODES: Slot = { role: 'bootstrap', form: 'litep2p', refuses: [...PEER_ID_RULES, 'conflicting-peer-ids'] }
const ADDRESSES: Flag = { form: 'litep2p', reach: 'shared', takesMany: true }

export const substrate: Program = {
  target: 'rust',
  commands: ['polkadot', 'polkadot-parachain', 'polkadot-omni-node', 'substrate', 'substrate-node', 'node-template'],
  images: ['parity/polkadot', 'parity/polkadot-parachain', 'parity/polkadot-omni-node', 'parity/substrate'],
  file: {
    recognises,
    keys: {
      bootNodes: { ...BOOTNODES, shape: 'list' },
      telemetryEndpoints: { form: 'telemetry', shape: 'list' },
    },
  },
  flags: {
    '--bootnodes': { ...ADDRESSES, ...BOOTNODES },
    '--reserved-nodes': { ...ADDRESSES, role: 'bootstrap', refuses: PEER_ID_RULES },
    '--listen-addr': { ...ADDRESSES, role: 'listen' },
    '--public-addr': { ...ADDRESSES, role: 'announce' },
    '--telemetry-url': { form: 'telemetry-and-verbosity' },
  },
}
