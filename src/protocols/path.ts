import { PathProtocol } from './base.js'

/** `/unix/%2Frun%2Fa.sock`: a Unix socket, by an absolute or a relative path. */
export class Unix extends PathProtocol {
  static readonly code = 400
  static readonly prefix = 'unix'
}

/** `/http-path/api%2Fv0`. Its `path` is the request path as it goes on the wire, less the leading `/`. */
export class HttpPath extends PathProtocol {
  static readonly code = 481
  static readonly prefix = 'http-path'

  static readValue<T>(this: new (path: string) => T, value: string): T {
    return new this(value.replace(/^\//, ''))
  }

  writeValue(): string {
    return `/${this.path}`
  }
}
