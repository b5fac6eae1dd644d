package org.jonaki.protocol.trust;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;

/** A private key, its certificate, and the authority that issued that. */
public record Credential(PrivateKey key, X509Certificate certificate, X509Certificate authority) {
    /** Java's key stores must have one. It guards nothing: the file's permissions do. */
    public static final String STORE_PASSWORD = "jonaki";

    public KeyStore keyStore() {
        try {
            KeyStore store = KeyStore.getInstance("PKCS12");
            store.load(null, null);
            store.setKeyEntry("own", key, STORE_PASSWORD.toCharArray(), new X509Certificate[] {certificate, authority});
            store.setCertificateEntry("authority", authority);
            return store;
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalStateException(e);
        }
    }

    /** For a client that shows this certificate, and trusts only the same authority's servers. */
    public SSLContext tls() {
        try {
            KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            keys.init(keyStore(), STORE_PASSWORD.toCharArray());
            return Pin.of(authority).tls(keys.getKeyManagers());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    /** A word that only the key's holder can work out, and that tells nothing of the key. */
    public String secretTag() {
        return Keys.digest("client id " + Pem.of(key)).substring(0, 16);
    }

    @Override
    public String toString() {
        return "the credential of " + certificate.getSubjectX500Principal();
    }
}
