import { COMMAS, type Outline, type Program, type Slot } from './program.js'

// From github.com/ethersphere/bee 2.8.2: cmd.go and start.go in cmd/bee/cmd, and pkg/p2p/discover.go.
// Its api-addr, p2p-addr and nat-addr are host:port, so only the bootnodes are multiaddrs.

const FILENAMES = ['bee.yaml', 'bee.yml', '.bee.yaml', '.bee.yml']

const OWN_KEYS = [
  'swap-enable',
  'swap-initial-deposit',
  'p2p-ws-enable',
  'bootnode-mode',
  'blockchain-rpc-endpoint',
  'full-node',
  'nat-addr',
]

function recognises({ filename, has }: Outline): boolean {
  return FILENAMES.includes(filename) || OWN_KEYS.some(has)
}

// Viper splits a string only at white space. Only the flag is split at commas.
const BOOTNODES: Slot = { role: 'bootstrap', resolvesDnsaddr: true, separator: /\s/g, empty: 'skipped' }

export const bee: Program = {
  target: 'go',
  commands: ['bee'],
  images: ['ethersphere/bee'],
  file: { recognises, keysInAnyCase: true, keys: { bootnode: BOOTNODES } },
  flags: { '--bootnode': { ...BOOTNODES, separator: COMMAS, reach: 'shared' } },
  variables: { BEE_BOOTNODE: BOOTNODES },
}
