import { COMMAS, type Program, type Slot } from './program.js'

// From github.com/ethereum-optimism/optimism 1.19.6, in op-node: flags/p2p_flags.go and p2p/cli/load_config.go.
// Its bootnodes are ENRs and enode URLs, and it listens on an IP address and a port, so these are its only multiaddrs.

const STATIC_PEERS: Slot = { role: 'bootstrap', separator: COMMAS, trims: true, empty: 'skipped' }

export const opNode: Program = {
  target: 'go',
  flags: { '--p2p.static': { ...STATIC_PEERS, reach: 'own' } },
  variables: { OP_NODE_P2P_STATIC: STATIC_PEERS },
}
