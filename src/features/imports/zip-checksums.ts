import { Buffer } from 'node:buffer';
import { strFromU8 } from 'fflate';

const END_OF_DIRECTORY = 'PK\x05\x06';
const ZIP64_LOCATOR = 'PK\x06\x07';
const ZIP64_LOCATOR_BYTES = 20;
const ENTRY = 'PK\x01\x02';
const ENTRY_BYTES = 46;
const NAME_IS_UTF8 = 0x800;

/** The CRC-32 that a zip's directory gives for each path. fflate does not check them. @throws RangeError if it is cut short. */
export function zipChecksums(bytes: Uint8Array): Map<string, number> {
  const zip = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const isAt = (offset: number, signature: string): boolean =>
    offset >= 0 && zip.toString('latin1', offset, offset + signature.length) === signature;
  const end = zip.lastIndexOf(END_OF_DIRECTORY);
  const locator = end - ZIP64_LOCATOR_BYTES;
  let at = isAt(locator, ZIP64_LOCATOR)
    ? zip.readUInt32LE(zip.readUInt32LE(locator + 8) + 48)
    : zip.readUInt32LE(end + 16);

  const checksums = new Map<string, number>();
  while (isAt(at, ENTRY)) {
    const nameEnd = at + ENTRY_BYTES + zip.readUInt16LE(at + 28);
    const isLatin1 = (zip.readUInt16LE(at + 8) & NAME_IS_UTF8) === 0;
    checksums.set(strFromU8(zip.subarray(at + ENTRY_BYTES, nameEnd), isLatin1), zip.readUInt32LE(at + 16));
    at = nameEnd + zip.readUInt16LE(at + 30) + zip.readUInt16LE(at + 32);
  }
  return checksums;
}
