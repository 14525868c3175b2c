import { StringProtocol } from './string.js'

/** `/memory/node-a`: an endpoint inside the same process. */
export class Memory extends StringProtocol {
  static readonly code = 777
  static readonly prefix = 'memory'
}
