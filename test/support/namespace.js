import { pathTo } from './command.js'

const NAMESPACES = ['--map-root-user', '--net', '--mount', '--pid', '--mount-proc', '--kill-child']

/** The arguments of `unshare` that run the command after them where there is only loopback. */
export const ENTER = [...NAMESPACES, 'sh', pathTo('test/interop/namespace/enter.sh')]
