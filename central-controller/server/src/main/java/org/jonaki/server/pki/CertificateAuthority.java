package org.jonaki.server.pki;

import java.io.IOException;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x500.X500NameBuilder;
import org.bouncycastle.asn1.x500.style.BCStyle;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.ExtendedKeyUsage;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.cert.X509v3CertificateBuilder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509ExtensionUtils;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.bouncycastle.util.IPAddress;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.trust.Crypto;
import org.jonaki.protocol.trust.TlsCredential;

/** Issues a site's certificates. Client certificates are valid from 1970, so a slow clock cannot lock a CPU out. */
public record CertificateAuthority(PrivateKey key, X509Certificate certificate) {
    private static final Duration CPU_VALIDITY = Duration.ofDays(365);

    /** Apple's devices take no server certificate that lasts over 825 days. */
    static final Duration SERVER_VALIDITY = Duration.ofDays(800);

    /** RFC 5280's date for a certificate that never expires. */
    private static final Instant NO_EXPIRY = Instant.parse("9999-12-31T23:59:59Z");

    private static final int SERIAL_BYTES = 16;

    private interface Extensions {
        void addTo(X509v3CertificateBuilder builder) throws IOException, GeneralSecurityException;
    }

    static CertificateAuthority create(Id microgrid) {
        KeyPair keys = Crypto.generateKeyPair();
        X500Name name = distinguishedName("Jonaki authority of " + microgrid);
        var builder = new JcaX509v3CertificateBuilder(
                name, randomSerial(), Date.from(Instant.EPOCH), Date.from(NO_EXPIRY), name, keys.getPublic());
        X509Certificate certificate = sign(builder, keys.getPrivate(), base -> {
            var ids = new JcaX509ExtensionUtils();
            base.addExtension(Extension.basicConstraints, true, new BasicConstraints(0));
            base.addExtension(Extension.keyUsage, true, new KeyUsage(KeyUsage.keyCertSign | KeyUsage.cRLSign));
            base.addExtension(Extension.subjectKeyIdentifier, false, ids.createSubjectKeyIdentifier(keys.getPublic()));
        });
        return new CertificateAuthority(keys.getPrivate(), certificate);
    }

    public String fingerprint() {
        return Crypto.fingerprint(certificate);
    }

    /** Brokers know the CPU by {@code commonName}. */
    public X509Certificate issueCpuCertificate(String commonName, PublicKey subject, Instant now) {
        return issue(commonName, subject, Instant.EPOCH, now.plus(CPU_VALIDITY), CertificateAuthority::addClientUsage);
    }

    /** It never expires. The controller's own is never stored, and the topic rules limit what a bridge's can do. */
    public TlsCredential issueClientCredential(String commonName) {
        KeyPair keys = Crypto.generateKeyPair();
        var issued =
                issue(commonName, keys.getPublic(), Instant.EPOCH, NO_EXPIRY, CertificateAuthority::addClientUsage);
        return new TlsCredential(keys.getPrivate(), issued, certificate);
    }

    TlsCredential issueServerCredential(List<String> hosts, Instant now) {
        KeyPair keys = Crypto.generateKeyPair();
        GeneralName[] names = hosts.stream()
                .map(host -> host.replaceAll("[\\[\\]]", ""))
                .map(host ->
                        new GeneralName(IPAddress.isValid(host) ? GeneralName.iPAddress : GeneralName.dNSName, host))
                .toArray(GeneralName[]::new);
        Extensions usage = builder -> {
            builder.addExtension(
                    Extension.extendedKeyUsage, false, new ExtendedKeyUsage(KeyPurposeId.id_kp_serverAuth));
            builder.addExtension(Extension.subjectAlternativeName, false, new GeneralNames(names));
        };
        Instant from = now.minus(Duration.ofDays(1));
        X509Certificate issued = issue("Jonaki controller", keys.getPublic(), from, now.plus(SERVER_VALIDITY), usage);
        return new TlsCredential(keys.getPrivate(), issued, certificate);
    }

    @Override
    public String toString() {
        return "the authority " + fingerprint();
    }

    private X509Certificate issue(String name, PublicKey subject, Instant from, Instant until, Extensions usage) {
        var builder = new JcaX509v3CertificateBuilder(
                certificate, randomSerial(), Date.from(from), Date.from(until), distinguishedName(name), subject);
        return sign(builder, key, base -> {
            var issuerId = new JcaX509ExtensionUtils().createAuthorityKeyIdentifier(certificate.getPublicKey());
            base.addExtension(Extension.basicConstraints, true, new BasicConstraints(false));
            base.addExtension(Extension.keyUsage, true, new KeyUsage(KeyUsage.digitalSignature));
            base.addExtension(Extension.authorityKeyIdentifier, false, issuerId);
            usage.addTo(base);
        });
    }

    private static void addClientUsage(X509v3CertificateBuilder builder) throws IOException {
        builder.addExtension(Extension.extendedKeyUsage, false, new ExtendedKeyUsage(KeyPurposeId.id_kp_clientAuth));
    }

    private static X509Certificate sign(X509v3CertificateBuilder builder, PrivateKey signer, Extensions extensions) {
        try {
            extensions.addTo(builder);
            return new JcaX509CertificateConverter()
                    .getCertificate(builder.build(new JcaContentSignerBuilder(Crypto.SIGNATURE).build(signer)));
        } catch (IOException | GeneralSecurityException | OperatorCreationException e) {
            throw new IllegalStateException(e);
        }
    }

    private static X500Name distinguishedName(String commonName) {
        return new X500NameBuilder().addRDN(BCStyle.CN, commonName).build();
    }

    private static BigInteger randomSerial() {
        return new BigInteger(Crypto.randomHex(SERIAL_BYTES), 16);
    }
}
