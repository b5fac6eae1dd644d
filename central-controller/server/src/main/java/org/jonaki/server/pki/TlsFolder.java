package org.jonaki.server.pki;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Function;
import org.jonaki.input.BadInputException;
import org.jonaki.input.TextFile;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.trust.Pem;
import org.jonaki.protocol.trust.SecretFile;
import org.jonaki.protocol.trust.TlsCredential;

/** The folder {@code tls} of the data folder, with the authority and the server's key. Only their owner may read them. */
public record TlsFolder(Path folder) {
    private static final String AUTHORITY = "authority";
    private static final String SERVER = "server";
    private static final String START_AFRESH_FILE = "start-afresh";

    public static TlsFolder in(Path dataFolder) {
        return new TlsFolder(dataFolder.resolve("tls"));
    }

    /** The certificate is written last, so a half-made authority counts as none. */
    private boolean hasAuthority() {
        return Files.exists(folder.resolve(AUTHORITY + ".pem"));
    }

    /** A new authority would lock out every CPU that has joined, so it is then made only on request. */
    public CertificateAuthority loadOrCreateAuthority(Id microgrid, boolean hasEnrolledCpus) throws IOException {
        if (hasEnrolledCpus && !hasAuthority() && !Files.deleteIfExists(folder.resolve(START_AFRESH_FILE))) {
            throw new BadInputException(
                    folder.resolve(AUTHORITY + ".pem") + ": it is gone, but CPUs have joined under it. Restore "
                            + folder + " from a backup. Or make an empty file " + START_AFRESH_FILE
                            + " there, and have every CPU join again.");
        }
        return loadOrCreateAuthority(microgrid);
    }

    public CertificateAuthority loadOrCreateAuthority(Id microgrid) {
        if (!hasAuthority()) {
            CertificateAuthority created = CertificateAuthority.create(microgrid);
            write(AUTHORITY + ".key", Pem.of(created.key()).getBytes(UTF_8));
            write(AUTHORITY + ".pem", Pem.of(created.certificate()).getBytes(UTF_8));
        }
        return new CertificateAuthority(
                read(AUTHORITY + ".key", Pem::privateKey), read(AUTHORITY + ".pem", Pem::certificate));
    }

    /**
     * The key store of the web server and the broker. Its certificate is kept while its names and dates are right, since browsers
     * that were told to trust it would ask again. Mosquitto reads the same from {@code server.pem}.
     */
    public Path serverKeyStore(CertificateAuthority authority, List<String> hosts, Instant now) {
        Path store = folder.resolve(SERVER + ".p12");
        String label = authority.fingerprint() + " " + String.join(" ", new TreeSet<>(hosts)) + "\n";
        if (!Files.exists(store) || !isServerCertificateCurrent(label, now)) {
            TlsCredential created = authority.issueServerCredential(hosts, now);
            var bytes = new ByteArrayOutputStream();
            try {
                created.keyStore().store(bytes, TlsCredential.STORE_PASSWORD.toCharArray());
            } catch (IOException | GeneralSecurityException e) {
                throw new IllegalStateException(e);
            }
            write(SERVER + ".p12", bytes.toByteArray());
            String pem = label + Pem.of(created.certificate()) + Pem.of(created.authority()) + Pem.of(created.key());
            write(SERVER + ".pem", pem.getBytes(UTF_8));
        }
        return store;
    }

    /** Mosquitto's list of who may use which topics. */
    public void writeAcl(String text) throws IOException {
        SecretFile.write(folder.resolve("mosquitto.acl"), text);
    }

    /** The line above the certificate says what it was made for. */
    private boolean isServerCertificateCurrent(String label, Instant now) {
        try {
            String text = Files.readString(folder.resolve(SERVER + ".pem"));
            X509Certificate certificate = Pem.certificate(text);
            Instant mustOutlast = now.plus(CertificateAuthority.SERVER_VALIDITY.dividedBy(2));
            return text.startsWith(label)
                    && certificate.getNotBefore().toInstant().isBefore(now)
                    && certificate.getNotAfter().toInstant().isAfter(mustOutlast);
        } catch (IOException | IllegalArgumentException e) {
            return false;
        }
    }

    private <T> T read(String name, Function<String, T> reader) {
        try {
            return reader.apply(TextFile.read(folder.resolve(name), 1).text());
        } catch (IllegalArgumentException e) {
            throw new BadInputException(
                    folder.resolve(name) + ": " + e.getMessage() + ". Restore it from a backup.", e);
        }
    }

    private void write(String name, byte[] bytes) {
        try {
            Files.createDirectories(folder);
            SecretFile.write(folder.resolve(name), bytes);
        } catch (IOException e) {
            throw new BadInputException(folder.resolve(name) + ": cannot be written: " + e.getMessage(), e);
        }
    }
}
