// Everything that runs without Node, from the source.
export * from '../../src/check/index.ts'
export * from '../../src/dialects/index.ts'
export * from '../../src/dns/index.ts'
export * from '../../src/enr/index.ts'
export * from '../../src/index.ts'
export * from '../../src/match/index.ts'
export * from '../../src/net/index.ts'
