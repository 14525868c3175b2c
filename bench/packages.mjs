export const packages = { ours: 'multiaddr-kit', peer: '@multiformats/multiaddr' }
