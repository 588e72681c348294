import { generateKeyPairSync, sign, X509Certificate } from "node:crypto";

function der(tag: number, ...parts: (Buffer | string)[]) {
  const body = Buffer.concat(parts.map((part) => Buffer.from(part)));
  const { length } = body;
  const size = length < 128 ? [length] : length < 256 ? [0x81, length] : [0x82, length >> 8, length & 255];
  return Buffer.concat([Buffer.of(tag, ...size), body]);
}

const sequence = (...parts: Buffer[]) => der(0x30, ...parts);
const oid = (hex: string) => der(0x06, Buffer.from(hex, "hex"));
const [ECDSA_SHA256, COMMON_NAME, ALT_NAMES] = ["2a8648ce3d040302", "550403", "551d11"].map(oid);

/** A self-signed certificate for a host name and 127.0.0.1. Node can read certificates, but not make them. */
export function selfSigned(host: string) {
  const { publicKey, privateKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });
  const name = sequence(der(0x31, sequence(COMMON_NAME, der(0x0c, host))));
  const altNames = sequence(der(0x82, host), der(0x87, Buffer.of(127, 0, 0, 1)));
  const facts = sequence(
    der(0xa0, der(0x02, Buffer.of(2))),
    der(0x02, Buffer.of(1)),
    sequence(ECDSA_SHA256),
    name,
    sequence(der(0x17, "200101000000Z"), der(0x18, "99991231235959Z")),
    name,
    publicKey.export({ type: "spki", format: "der" }),
    der(0xa3, sequence(sequence(ALT_NAMES, der(0x04, altNames)))),
  );
  const signature = der(0x03, Buffer.of(0), sign("sha256", facts, privateKey));
  return {
    cert: new X509Certificate(sequence(facts, sequence(ECDSA_SHA256), signature)).toString(),
    key: privateKey.export({ type: "pkcs8", format: "pem" }),
  };
}
