// Node's crypto, for `pkixkey grade --type spki --stream -- node parser.js spki`, or for pkcs8.
const crypto = require("crypto");
const readline = require("readline");

const type = process.argv[2];

function keyIn(der) {
  const input = { key: der, format: "der", type };
  const key = crypto.createPublicKey(type === "pkcs8" ? crypto.createPrivateKey(input) : input);
  return key.export({ format: "der", type: "spki" });
}

readline.createInterface({ input: process.stdin }).on("line", (line) => {
  try {
    console.log("ok", keyIn(Buffer.from(line, "hex")).toString("hex"));
  } catch (refusal) {
    console.log("no", refusal.message.replace(/\s+/g, " "));
  }
});
