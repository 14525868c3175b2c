import type { Flag, Outline, Program, Slot } from './program.js'

// From the crates of github.com/paritytech/polkadot-sdk: network_params.rs and telemetry_params.rs of sc-cli 0.64,
// chain_spec.rs of sc-chain-spec 54, endpoints.rs of sc-telemetry 34, and config.rs of sc-network 0.61.

const SPEC_KEYS = ['name', 'id', 'chainType', 'genesis', 'protocolId', 'telemetryEndpoints']

function recognises({ has, valuesAt }: Outline): boolean {
  const isEthereums = valuesAt('bootNodes').some((node) => node.startsWith('enode:') || node.startsWith('enr:'))
  return has('bootNodes') && SPEC_KEYS.some(has) && !isEthereums
}

// rust-libp2p would dial these, but Substrate requires a peer id as the last component.
const PEER_ID_RULES = ['missing-peer-id', 'after-peer-id', 'wrong-order']

const PEERS: Slot = { role: 'bootstrap', form: 'litep2p', refuses: PEER_ID_RULES }
const BOOTNODES: Slot = { ...PEERS, refuses: [...PEER_ID_RULES, 'conflicting-peer-ids'] }
const ADDRESSES: Flag = { form: 'litep2p', reach: 'shared', takesMany: true }

export const substrate: Program = {
  target: 'rust',
  commands: [
    'polkadot',
    'polkadot-parachain',
    'polkadot-collator', // the old name of polkadot-parachain
    'polkadot-omni-node',
    'substrate',
    'substrate-node',
    'solochain-template-node',
    'parachain-template-node',
    'node-template', // the old name of solochain-template-node
  ],
  images: ['parity/polkadot', 'parity/polkadot-parachain', 'parity/polkadot-omni-node', 'parity/substrate'],
  file: {
    recognises,
    keys: {
      bootNodes: { ...BOOTNODES, shape: 'list' },
      telemetryEndpoints: { form: 'telemetry', shape: 'pairs' },
    },
  },
  flags: {
    '--bootnodes': { ...ADDRESSES, ...BOOTNODES },
    '--reserved-nodes': { ...ADDRESSES, ...PEERS },
    '--ipfs-bootnodes': { ...ADDRESSES, ...PEERS },
    // Unlike rust-libp2p, litep2p listens on a WebSocket address with a peer id.
    '--listen-addr': { ...ADDRESSES, role: 'listen', waives: ['listen-suffix'] },
    '--public-addr': { ...ADDRESSES, role: 'announce' },
    '--telemetry-url': { form: 'telemetry-and-verbosity' },
  },
}
