package org.jonaki.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.Optional;
import org.jonaki.input.BadInputException;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.trust.Credential;
import org.jonaki.protocol.trust.Pem;
import org.jonaki.server.authority.KeyFolder;
import org.jonaki.server.broker.TopicRules;
import org.jonaki.server.form.Refusal;
import org.jonaki.server.people.Caller;
import org.jonaki.server.people.People;
import org.jonaki.server.people.Role;
import org.jonaki.server.people.Staff;
import org.jonaki.server.store.AuditLog;
import org.jonaki.server.store.DataFolder;
import org.jonaki.server.store.Diary;
import org.jonaki.server.store.Sql;

/** What can be done to a data folder from the command line, where access to the folder stands in for a password. */
public record Founding(Path folder) {
    public static final String SITE_FILE = "site.yaml";

    /** The name under which it stands in the audit trail. */
    public static final String WHO = "the command line";

    /** Makes the folder, the authority, the first administrator, and the site file if given its text. Returns the authority's fingerprint. */
    public String found(Id microgrid, Optional<String> siteText, String administrator, String password) {
        try (DataFolder data = DataFolder.open(folder)) {
            withStaff(staff -> {
                if (!staff.people().all().isEmpty()) {
                    throw new BadInputException(folder
                            + ": this is set up already. For a lost password, run: jonaki controller person NAME");
                }
                KeyFolder.in(folder).authority(microgrid);
                if (siteText.isPresent()) {
                    data.replace(SITE_FILE, siteText.get().stripTrailing());
                }
                return staff.people().put(administrator, Optional.of(Role.ADMINISTRATOR), Optional.of(password), WHO);
            });
            return KeyFolder.in(folder).authority(microgrid).fingerprint();
        }
    }

    /** The controller may be running. */
    public boolean knows(String name) {
        requireFounded();
        return withStaff(staff ->
                staff.people().all().stream().anyMatch(person -> person.name().equals(People.normal(name))));
    }

    /** The controller may be running. */
    public Caller setPerson(String name, Optional<Role> role, Optional<String> password) {
        requireFounded();
        return withStaff(staff -> staff.people().put(name, role, password, WHO));
    }

    /** The controller may be running. */
    public String makeToken(String name, Role role) {
        requireFounded();
        return withStaff(staff -> staff.tokens().make(name, role, WHO));
    }

    public void revokeToken(String name) {
        requireFounded();
        withStaff(staff -> {
            staff.tokens().revoke(name, WHO);
            return name;
        });
    }

    /** A key, its certificate and the authority's, as PEM. The topic rules give it only the offers of that neighbour's ties. */
    public String bridgeKey(Id microgrid, Id neighbour) {
        requireFounded();
        Credential made = KeyFolder.in(folder).authority(microgrid).credentialFor(TopicRules.bridgeFrom(neighbour));
        return Pem.of(made.certificate()) + Pem.of(made.authority()) + Pem.of(made.key());
    }

    private interface Job<T> {
        T doWith(Staff staff) throws IOException;
    }

    public void requireFounded() {
        if (Files.isDirectory(folder)) {
            DataFolder.requireOwn(folder);
        }
        if (!Files.exists(folder.resolve(Sql.FILE))) {
            throw new BadInputException(folder
                    + ": this is no controller's data folder. Name it with --data, or run: jonaki controller init");
        }
    }

    private <T> T withStaff(Job<T> job) {
        try (Sql sql = Sql.open(folder)) {
            return job.doWith(Staff.in(
                    sql,
                    sql,
                    new Diary(new AuditLog(sql), InstantSource.system()),
                    InstantSource.system(),
                    Optional.empty()));
        } catch (Refusal e) {
            throw new BadInputException(String.valueOf(e.getMessage()), e);
        } catch (IOException e) {
            throw new BadInputException(folder + ": cannot be written: " + e.getMessage(), e);
        }
    }
}
