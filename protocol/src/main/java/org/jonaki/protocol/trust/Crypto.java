package org.jonaki.protocol.trust;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.MessageDigest;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.SecureRandom;
import java.security.Signature;
import java.security.cert.X509Certificate;
import java.security.interfaces.ECPublicKey;
import java.security.spec.ECGenParameterSpec;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.X509EncodedKeySpec;
import java.util.HexFormat;
import java.util.concurrent.Callable;

/** Keys, signatures and digests, all of one kind: ECDSA on P-256, and SHA-256. */
public final class Crypto {
    public static final String SIGNATURE = "SHA256withECDSA";

    private static final String KEY_ALGORITHM = "EC";
    private static final int BITS = 256;
    private static final SecureRandom RANDOM = new SecureRandom();

    private Crypto() {}

    public static KeyPair generateKeyPair() {
        return unchecked(() -> {
            KeyPairGenerator generator = KeyPairGenerator.getInstance(KEY_ALGORITHM);
            generator.initialize(new ECGenParameterSpec("secp256r1"), RANDOM);
            return generator.generateKeyPair();
        });
    }

    /** Random bytes in hexadecimal. */
    public static String randomHex(int bytes) {
        byte[] random = new byte[bytes];
        RANDOM.nextBytes(random);
        return HexFormat.of().formatHex(random);
    }

    public static String digest(String text) {
        return digest(text.getBytes(UTF_8));
    }

    /** Names a key. It is long enough that nobody can make another key of the same name. */
    public static String keyName(PublicKey key) {
        return digest(key.getEncoded()).substring(0, 32);
    }

    /** The first 128 bits of the SHA-256 fingerprint, in hexadecimal. */
    public static String fingerprint(X509Certificate certificate) {
        return digest(Pem.bytesOf(certificate)).substring(0, 32);
    }

    /** For a call that fails only if Java lacks one of its standard algorithms. */
    static <T> T unchecked(Callable<T> call) {
        try {
            return call.call();
        } catch (Exception e) {
            throw e instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(e);
        }
    }

    static String digest(byte[] bytes) {
        return unchecked(() ->
                HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes)));
    }

    static byte[] sign(PrivateKey key, String text) {
        return unchecked(() -> {
            Signature signer = Signature.getInstance(SIGNATURE);
            signer.initSign(key);
            signer.update(text.getBytes(UTF_8));
            return signer.sign();
        });
    }

    static boolean verify(PublicKey key, String text, byte[] signature) {
        try {
            Signature verifier = Signature.getInstance(SIGNATURE);
            verifier.initVerify(key);
            verifier.update(text.getBytes(UTF_8));
            return verifier.verify(signature);
        } catch (GeneralSecurityException e) {
            return false;
        }
    }

    static PublicKey readPublic(byte[] encoded) throws GeneralSecurityException {
        PublicKey key = KeyFactory.getInstance(KEY_ALGORITHM).generatePublic(new X509EncodedKeySpec(encoded));
        if (((ECPublicKey) key).getParams().getOrder().bitLength() != BITS) {
            throw new GeneralSecurityException("not a key of " + BITS + " bits");
        }
        return key;
    }

    static PrivateKey readPrivate(byte[] encoded) throws GeneralSecurityException {
        return KeyFactory.getInstance(KEY_ALGORITHM).generatePrivate(new PKCS8EncodedKeySpec(encoded));
    }
}
