package org.jonaki.protocol.trust;

import java.io.ByteArrayInputStream;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.Base64;
import java.util.Locale;

/** Keys and certificates as the text that OpenSSL and Mosquitto read. Readers throw {@link IllegalArgumentException}. */
public final class Pem {
    private static final String CERTIFICATE = "CERTIFICATE";
    private static final String PRIVATE_KEY = "PRIVATE KEY";
    private static final String PUBLIC_KEY = "PUBLIC KEY";

    private Pem() {}

    public static String of(X509Certificate certificate) {
        return block(CERTIFICATE, bytesOf(certificate));
    }

    public static String of(PrivateKey key) {
        return block(PRIVATE_KEY, key.getEncoded());
    }

    public static String of(PublicKey key) {
        return block(PUBLIC_KEY, key.getEncoded());
    }

    public static X509Certificate certificate(String text) {
        return read(CERTIFICATE, text, bytes -> (X509Certificate)
                CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(bytes)));
    }

    public static PrivateKey privateKey(String text) {
        return read(PRIVATE_KEY, text, Crypto::readPrivate);
    }

    public static PublicKey publicKey(String text) {
        return read(PUBLIC_KEY, text, Crypto::readPublic);
    }

    static byte[] bytesOf(X509Certificate certificate) {
        return Crypto.unchecked(certificate::getEncoded);
    }

    private interface DerDecoder<T> {
        T read(byte[] bytes) throws GeneralSecurityException;
    }

    private static String block(String label, byte[] bytes) {
        String lines = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(bytes);
        return boundary("BEGIN", label) + "\n" + lines + "\n" + boundary("END", label) + "\n";
    }

    /** The first block with this label. */
    private static <T> T read(String label, String text, DerDecoder<T> reader) {
        String what = label.toLowerCase(Locale.ROOT);
        int begin = text.indexOf(boundary("BEGIN", label));
        int from = begin + boundary("BEGIN", label).length();
        int end = text.indexOf(boundary("END", label), from);
        if (begin < 0 || end < 0) {
            throw new IllegalArgumentException("there is no " + what + " in it");
        }
        try {
            return reader.read(Base64.getMimeDecoder().decode(text.substring(from, end)));
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            throw new IllegalArgumentException("its " + what + " is damaged, or not of the kind P-256", e);
        }
    }

    private static String boundary(String which, String label) {
        return "-----" + which + " " + label + "-----";
    }
}
