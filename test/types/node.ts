import { Resolver } from 'node:dns/promises'
import type { Server, Socket } from 'node:net'
import type { Multiaddr } from 'multiaddr-kit'
import { resolve } from 'multiaddr-kit/dns'
import { connect, listen, systemResolver } from 'multiaddr-kit/node'
import { type ProbeResult, probe } from 'multiaddr-kit/probe'

export const listening: Promise<{ server: Server; addresses: Multiaddr[] }> = listen('/', { key: '', cert: '' })
export const socket: Promise<Socket> = connect('/', { ca: '', signal: AbortSignal.timeout(1) })
export const probed: Promise<ProbeResult> = probe('/', { scopes: ['public'] })
export const resolved = [systemResolver, new Resolver()].map((resolver) => resolve('/', { resolver }))

connect('/', { localAddress: '127.0.0.1', timeout: 1, scopes: ['public'] })
listen('/', { backlog: 1 })

// @ts-expect-error: there is no such scope
resolve('/', { resolver: systemResolver, scopes: ['local'] })
// @ts-expect-error: the address decides the port
connect('/', { port: 1 })
