package io.kermes.dataplane.net.tls;

import io.kermes.dataplane.config.ByteText;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Arrays;
import java.util.Optional;
import javax.crypto.Cipher;
import javax.crypto.EncryptedPrivateKeyInfo;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;

/** Reads the private key of a certificate. The JDK reads only PKCS#8, so PKCS#1 and SEC1 keys are wrapped in that. */
final class PrivateKeys {
    private static final int SEQUENCE = 0x30;
    private static final int OCTET_STRING = 0x04;
    private static final byte[] VERSION_ZERO = {0x02, 1, 0};

    /** In a DER length, it marks a count of the bytes that hold the length. */
    private static final int LONG_FORM = 0x80;

    private PrivateKeys() {}

    /** Refuses a key that is not the other half of {@code certified}. */
    static PrivateKey read(Pem file, String password, PublicKey certified) {
        String signature =
                switch (certified.getAlgorithm()) {
                    case "RSA" -> "SHA256withRSA";
                    case "EC" -> "SHA256withECDSA";
                    default ->
                        throw file.refusal(
                                "must be an RSA or ECDSA key, but the certificate is for " + certified.getAlgorithm());
                };
        Pem.Block block = file.blocks("PRIVATE KEY").stream()
                .findFirst()
                .orElseThrow(() -> file.refusal("holds no private key in PEM form"));
        PKCS8EncodedKeySpec encoded =
                switch (block.label()) {
                    case "PRIVATE KEY" -> new PKCS8EncodedKeySpec(block.der());
                    case "ENCRYPTED PRIVATE KEY" -> decrypt(file, block.der(), password);
                    default -> wrap(block.der(), certified);
                };
        return matching(encoded, certified, signature)
                .orElseThrow(() -> file.refusal("is not the key of the certificate"));
    }

    private static Optional<PrivateKey> matching(PKCS8EncodedKeySpec encoded, PublicKey certified, String algorithm) {
        try {
            PrivateKey key = KeyFactory.getInstance(certified.getAlgorithm()).generatePrivate(encoded);
            Signature signature = Signature.getInstance(algorithm);
            signature.initSign(key);
            byte[] signed = signature.sign();
            signature.initVerify(certified);
            return signature.verify(signed) ? Optional.of(key) : Optional.empty();
        } catch (GeneralSecurityException _) {
            return Optional.empty();
        }
    }

    private static PKCS8EncodedKeySpec decrypt(Pem file, byte[] der, String password) {
        try {
            EncryptedPrivateKeyInfo info = new EncryptedPrivateKeyInfo(der);
            Cipher cipher = Cipher.getInstance(info.getAlgName());
            cipher.init(
                    Cipher.DECRYPT_MODE,
                    SecretKeyFactory.getInstance(info.getAlgName())
                            .generateSecret(
                                    new PBEKeySpec(ByteText.toUnicode(password).toCharArray())),
                    info.getAlgParameters());
            return info.getKeySpec(cipher);
        } catch (GeneralSecurityException | IOException _) {
            throw file.refusal("cannot be decrypted: the password is wrong, or the cipher is not AES");
        }
    }

    private static PKCS8EncodedKeySpec wrap(byte[] bareKey, PublicKey certified) {
        return new PKCS8EncodedKeySpec(
                element(SEQUENCE, VERSION_ZERO, algorithmOf(certified), element(OCTET_STRING, bareKey)));
    }

    /** An encoded public key starts with the short element that names its algorithm and curve. */
    private static byte[] algorithmOf(PublicKey key) {
        byte[] der = key.getEncoded();
        int start = 2 + Math.max(Byte.toUnsignedInt(der[1]) - LONG_FORM, 0);
        return Arrays.copyOfRange(der, start, start + 2 + der[start + 1]);
    }

    private static byte[] element(int tag, byte[]... parts) {
        int length = Arrays.stream(parts).mapToInt(part -> part.length).sum();
        int lengthBytes = length < LONG_FORM ? 0 : Integer.BYTES - Integer.numberOfLeadingZeros(length) / Byte.SIZE;
        ByteArrayOutputStream der = new ByteArrayOutputStream();
        der.write(tag);
        der.write(lengthBytes == 0 ? length : LONG_FORM | lengthBytes);
        for (int index = lengthBytes - 1; index >= 0; index--) {
            der.write(length >> (index * Byte.SIZE));
        }
        Arrays.stream(parts).forEach(der::writeBytes);
        return der.toByteArray();
    }
}
