package org.jonaki.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.Optional;
import org.jonaki.database.Database;
import org.jonaki.input.BadInputException;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.text.RefusalException;
import org.jonaki.protocol.trust.Pem;
import org.jonaki.protocol.trust.TlsCredential;
import org.jonaki.server.audit.AuditRecorder;
import org.jonaki.server.audit.SqliteAuditTrail;
import org.jonaki.server.auth.AuthStores;
import org.jonaki.server.auth.Caller;
import org.jonaki.server.auth.UserRole;
import org.jonaki.server.auth.UserStore;
import org.jonaki.server.broker.TopicRules;
import org.jonaki.server.pki.TlsFolder;
import org.jonaki.server.store.DataFolder;

/**
 * What the command line can do to a data folder, where access to the folder stands in for a password. All but
 * {@link #initialise} may be done while the controller runs.
 */
public record DataFolderSetup(Path folder) {
    public static final String SITE_FILE = "site.yaml";

    /** The name under which it stands in the audit trail. */
    public static final String ACTOR = "the command line";

    /**
     * Makes the folder, the certificate authority, the first administrator and, given its text, the site file.
     *
     * @return the authority's fingerprint
     */
    public String initialise(Id microgrid, Optional<String> siteText, String administrator, String password) {
        try (DataFolder data = DataFolder.open(folder)) {
            withAuth(auth -> {
                if (!auth.users().all().isEmpty()) {
                    throw new BadInputException(folder
                            + ": this is set up already. For a lost password, run: jonaki controller person NAME");
                }
                TlsFolder.in(folder).loadOrCreateAuthority(microgrid);
                if (siteText.isPresent()) {
                    data.replace(SITE_FILE, siteText.get().stripTrailing());
                }
                return auth.users()
                        .put(administrator, Optional.of(UserRole.ADMINISTRATOR), Optional.of(password), ACTOR);
            });
            return TlsFolder.in(folder).loadOrCreateAuthority(microgrid).fingerprint();
        }
    }

    public boolean hasUser(String name) {
        requireInitialised();
        return withAuth(auth ->
                auth.users().all().stream().anyMatch(user -> user.name().equals(UserStore.normaliseName(name))));
    }

    public Caller setUser(String name, Optional<UserRole> role, Optional<String> password) {
        requireInitialised();
        return withAuth(auth -> auth.users().put(name, role, password, ACTOR));
    }

    public String createToken(String name, UserRole role) {
        requireInitialised();
        return withAuth(auth -> auth.tokens().create(name, role, ACTOR));
    }

    public void revokeToken(String name) {
        requireInitialised();
        withAuth(auth -> {
            auth.tokens().revoke(name, ACTOR);
            return name;
        });
    }

    /** A neighbour's bridge key and its certificates, as PEM. The topic rules give it only that neighbour's offers. */
    public String bridgeKey(Id microgrid, Id neighbour) {
        requireInitialised();
        TlsCredential made = TlsFolder.in(folder)
                .loadOrCreateAuthority(microgrid)
                .issueClientCredential(TopicRules.bridgeName(neighbour));
        return Pem.of(made.certificate()) + Pem.of(made.authority()) + Pem.of(made.key());
    }

    private interface Job<T> {
        T doWith(AuthStores auth) throws IOException;
    }

    public void requireInitialised() {
        if (Files.isDirectory(folder)) {
            DataFolder.requireOwnedByUser(folder);
        }
        if (!Files.exists(folder.resolve(Database.MAIN_FILE))) {
            throw new BadInputException(folder
                    + ": this is no controller's data folder. Name it with --data, or run: jonaki controller init");
        }
    }

    private <T> T withAuth(Job<T> job) {
        try (Database database = Database.open(folder)) {
            InstantSource clock = InstantSource.system();
            var audit = new AuditRecorder(new SqliteAuditTrail(database), clock);
            return job.doWith(AuthStores.open(database, database, audit, clock, Optional.empty()));
        } catch (RefusalException e) {
            throw new BadInputException(String.valueOf(e.getMessage()), e);
        } catch (IOException e) {
            throw new BadInputException(folder + ": cannot be written: " + e.getMessage(), e);
        }
    }
}
