/** Bytes 128 to 255 of code page 437, the zip format's original encoding. */
const CP437_HIGH: string =
  "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐" +
  "└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0";

/** Decodes the name of an entry. Many tools write UTF-8 without its flag, so the bytes decide. */
export function decodeName(bytes: Uint8Array): string {
  try {
    // The copy is for browsers, which do not decode shared memory.
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes.slice());
  } catch {
    const decode = (byte: number): string =>
      byte < 128 ? String.fromCharCode(byte) : CP437_HIGH[byte - 128];
    return Array.from(bytes, decode).join("");
  }
}
