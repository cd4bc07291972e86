import { KERNEL_BASE64 } from './kernel-bytes.generated.js';

function decode(base64: string): Uint8Array<ArrayBuffer> {
  const nodeBuffer = (globalThis as { Buffer?: { from(text: string, encoding: string): Uint8Array<ArrayBuffer> } })
    .Buffer;
  return nodeBuffer?.from(base64, 'base64') ?? Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
}

export const KERNEL_BYTES: Uint8Array<ArrayBuffer> = decode(KERNEL_BASE64);
