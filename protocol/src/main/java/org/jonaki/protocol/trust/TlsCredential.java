package org.jonaki.protocol.trust;

import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import javax.crypto.spec.PBEParameterSpec;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;

/** A private key, its certificate, and the authority that issued that. */
public record TlsCredential(PrivateKey key, X509Certificate certificate, X509Certificate authority) {
    /** Java's key stores must have one. It guards nothing: the file's permissions do. */
    public static final String STORE_PASSWORD = "jonaki";

    public KeyStore keyStore() {
        return Crypto.unchecked(() -> {
            KeyStore store = KeyStore.getInstance("PKCS12");
            store.load(null, null);
            var own = new KeyStore.PrivateKeyEntry(key, new X509Certificate[] {certificate, authority});
            store.setEntry("own", own, singleIterationProtection());
            store.setCertificateEntry("authority", authority);
            return store;
        });
    }

    /** For a client that shows this certificate, and trusts only the same authority's servers. */
    public SSLContext tls() {
        return Crypto.unchecked(() -> {
            KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            keys.init(keyStore(), STORE_PASSWORD.toCharArray());
            return PinnedTrust.of(authority).tls(keys.getKeyManagers());
        });
    }

    /** A tag that only the key's holder can work out, and that tells nothing of the key. */
    public String secretTag() {
        return Crypto.digest("client id " + Pem.of(key)).substring(0, 16);
    }

    @Override
    public String toString() {
        return "the credential of " + certificate.getSubjectX500Principal();
    }

    /** Java would hash the password 10,000 times over, twice at each connection, which costs more than the handshake. */
    private static KeyStore.PasswordProtection singleIterationProtection() {
        return new KeyStore.PasswordProtection(
                STORE_PASSWORD.toCharArray(), "PBEWithHmacSHA256AndAES_256", new PBEParameterSpec(new byte[16], 1));
    }
}
