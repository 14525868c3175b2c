export const packages = { ours: 'multiaddr-kit', v13: '@multiformats/multiaddr' }
