package org.jonaki.protocol.trust;

import java.net.Socket;
import java.security.GeneralSecurityException;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.TrustManager;
import javax.net.ssl.X509ExtendedTrustManager;

/**
 * Trusts the servers of one site's authority, and no others. Dates are not checked, since a Pi starts in 1970; nor are
 * names, since the controller's address may change. The authority marks only the controller and its broker as servers.
 */
public final class PinnedTrust extends X509ExtendedTrustManager {
    private static final String SERVER_AUTH = "1.3.6.1.5.5.7.3.1";

    private final String fingerprint;
    private final Optional<X509Certificate> authority;

    /** The peer is not the controller that was meant. */
    public static final class Mismatch extends CertificateException {
        private static final long serialVersionUID = 1L;

        Mismatch(String message) {
            super(message);
        }
    }

    private PinnedTrust(String fingerprint, Optional<X509Certificate> authority) {
        this.fingerprint = fingerprint;
        this.authority = authority;
    }

    public static PinnedTrust of(X509Certificate authority) {
        return new PinnedTrust(Crypto.fingerprint(authority), Optional.of(authority));
    }

    /** The server must then send the authority's certificate with its own. */
    public static PinnedTrust of(String fingerprint) {
        return new PinnedTrust(fingerprint, Optional.empty());
    }

    public String fingerprint() {
        return fingerprint;
    }

    /** For a client that shows no certificate. */
    public SSLContext tls() {
        return tls(new KeyManager[0]);
    }

    SSLContext tls(KeyManager[] keys) {
        return Crypto.unchecked(() -> {
            SSLContext context = SSLContext.getInstance("TLSv1.3");
            context.init(keys, new TrustManager[] {this}, null);
            return context;
        });
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String kind) throws CertificateException {
        X509Certificate issuer = Stream.concat(authority.stream(), Stream.of(chain))
                .filter(one -> Crypto.fingerprint(one).equals(fingerprint))
                .findFirst()
                .orElseThrow(() -> new Mismatch("its authority does not have the fingerprint " + fingerprint));
        try {
            chain[0].verify(issuer.getPublicKey());
        } catch (GeneralSecurityException e) {
            throw new Mismatch("its certificate is not from the authority with the fingerprint " + fingerprint);
        }
        List<String> uses = chain[0].getExtendedKeyUsage();
        if (uses == null || !uses.contains(SERVER_AUTH)) {
            throw new Mismatch("its certificate is not a server's");
        }
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String kind, Socket socket) throws CertificateException {
        checkServerTrusted(chain, kind);
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String kind, SSLEngine engine) throws CertificateException {
        checkServerTrusted(chain, kind);
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String kind) throws CertificateException {
        throw new CertificateException("a pin is for clients only");
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String kind, Socket socket) throws CertificateException {
        checkClientTrusted(chain, kind);
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String kind, SSLEngine engine) throws CertificateException {
        checkClientTrusted(chain, kind);
    }

    @Override
    public X509Certificate[] getAcceptedIssuers() {
        return new X509Certificate[0];
    }
}
