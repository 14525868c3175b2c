export { addressesOf, interfaceAddresses } from './addresses.js'
export { type ConnectOptions, connect } from './connect.js'
export { type ListenOptions, listen } from './listen.js'
export { systemResolver } from './system-resolver.js'
