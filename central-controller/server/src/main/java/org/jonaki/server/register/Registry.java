package org.jonaki.server.register;

import java.io.IOException;
import java.util.Optional;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Inventory;
import org.jonaki.protocol.time.Loop;
import org.jonaki.server.form.Form;
import org.jonaki.server.store.Sql;

/** All that has to do with CPUs' joining and leaving. */
public record Registry(Register register, Admissions admissions, Liaison liaison, Commissioner commissioner) {
    public static Registry of(Admissions admissions, Sql sql) {
        Register register = admissions.register();
        return new Registry(register, admissions, new Liaison(), new Commissioner(sql, register.diary()));
    }

    /** A CPU's latest inventory, while it is on the line. */
    public Optional<Inventory> saidBy(Id cpu) {
        return liaison.saidBy(register.member(cpu), Loop.now());
    }

    public Member approve(Id cpu, Form form, String by) throws IOException {
        return register.approve(cpu, form, saidBy(cpu), by);
    }
}
