// The rule ids of the releases.
#pragma once

namespace release {

/// Those of the first release.
inline constexpr const char* rule_ids = R"(
    curve.anomalous curve.base-order curve.base-point-unknown curve.coefficient-length curve.coefficient-range
    curve.cofactor curve.embedding-degree curve.explicit curve.missing curve.no-cofactor curve.not-inherited
    curve.order-prime curve.order-range curve.other-base-point curve.seed-base-point curve.seed-curve
    curve.seed-missing curve.seed-unpublished curve.seed-unverifiable curve.singular curve.unknown-name
    curve.unsound-module curve.weak der.ber der.bit-string der.boolean der.constructed-string der.cut-short
    der.default-written der.integer der.key-usage-padding der.left-over der.length der.named-bits der.null der.oid
    der.private-key der.set-order der.tag dh.generator dh.j dh.p dh.public-key dh.q dh.validation-form
    dh.validation-unverified dh.weak dsa.generator dsa.not-inherited dsa.p dsa.public-key dsa.q dsa.weak
    field.degree field.misprinted-basis field.normal-basis field.pentanomial-order field.pentanomial-range
    field.prime field.reducible field.trinomial-range field.unknown-kind input.ambiguous input.base64
    input.binary-in-text input.conversion input.cut-off input.dek-info input.dropped input.empty input.encryption
    input.end-label input.hex input.issuer input.label input.left-over input.no-object input.not-covered
    input.not-pkcs8 input.other-curve input.password-missing input.password-wrong input.private-key-algorithm
    input.trust-settings input.undetected input.unknown-type input.unreadable kea.domain-identifier kea.public-key
    limit.block limit.chain limit.field limit.iterations limit.memory limit.modulus limit.nesting limit.prime
    limit.size limit.supplemental-points limit.work point.coordinate-range point.form point.infinity point.length
    point.named-multiples point.off-curve point.subgroup point.wrong-multiple private.curve-mismatch
    private.curve-omitted private.length private.no-curve private.no-public-key private.pkcs8-version
    private.public-key-mismatch private.range profile.algorithm-not-listed profile.curve-not-listed
    profile.ecdh-cofactor profile.ecdsa-form profile.explicit-curve profile.inherited-curve profile.key-algorithm
    profile.named-curve profile.private-key-curve rsa.exponent rsa.modulus rsa.weak schema.constraint
    schema.extension-member schema.fragment schema.frame-version schema.misprinted-arc schema.missing-member
    schema.missing-parameters schema.needless-null schema.parts schema.size schema.surplus-member
    schema.surplus-parameters schema.type schema.unknown-oid signature.algorithm-mismatch signature.ecdsa-null
    signature.pss-parameters signature.range signature.recovery signature.recovery-unchecked signature.rsa-length
    signature.signer-key signature.weak-hash usage.cert-sign-without-ca usage.empty usage.encipher-and-decipher
    usage.issuer-with-encryption usage.not-allowed usage.only-without-agreement usage.path-length-without-ca
    usage.private-key-attribute usage.repeated-extension
)";

/// Those that the second release added.
inline constexpr const char* second_rule_ids = R"(
    curve.issuer curve.large-cofactor der.time dh.private-value-length dh.private-value-too-long dh.unknown-subgroup
    input.container input.dkim input.dkim-revoked input.json input.jwk-base64 input.jwk-conflict input.jwk-member
    input.jwk-width input.key-not-found input.no-key input.no-mac input.openssh input.openssh-unread input.policy
    input.public-key-unknown lattice.coefficient lattice.public-key-hash lattice.secret-range lattice.seed-mismatch
    lattice.vector-mismatch limit.bag-nesting limit.file-iterations limit.libcrypto limit.members limit.rsa-primes
    limit.scrypt limit.text point.edwards-encoding point.edwards-off-curve point.edwards-subgroup point.not-canonical
    point.small-order point.twist private.explicit-tag private.key-size private.rsa-crt private.rsa-exponent
    private.rsa-modulus private.rsa-prime private.rsa-version profile.blocked-key profile.exponent-range
    profile.hash-for-curve profile.min-rsa-bits profile.modulus-octets profile.rsa-bits profile.signature-algorithm
    profile.signature-encoding profile.unknown-name rsa.close-primes rsa.oaep-hash rsa.perfect-power rsa.prime-modulus
    rsa.pss-salt rsa.roca rsa.small-factor signature.rsa-range usage.path-length-without-cert-sign
)";

}  // namespace release
